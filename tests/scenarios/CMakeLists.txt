tranca_suite(scenarios tranca_test_programs nlohmann_json::nlohmann_json)
target_compile_definitions(scenarios_tests PRIVATE TRANCA_SAMPLE_SCRIPT="${PROJECT_SOURCE_DIR}/sample/create")
