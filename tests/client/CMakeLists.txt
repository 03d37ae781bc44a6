find_package(Poco REQUIRED COMPONENTS Net)
tranca_suite(client tranca_client tranca_test_programs Poco::Net)
target_compile_definitions(client_tests PRIVATE TRANCA_DOCS="${PROJECT_SOURCE_DIR}/docs")
