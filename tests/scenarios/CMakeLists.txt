find_package(Poco 1.11 REQUIRED COMPONENTS Net)

tranca_suite(scenarios tranca_test_programs Poco::Net nlohmann_json::nlohmann_json)
target_sources(scenarios_tests PRIVATE ../api/support/http_client.cpp)
target_compile_definitions(scenarios_tests PRIVATE TRANCA_SAMPLE_SCRIPT="${PROJECT_SOURCE_DIR}/sample/create")
