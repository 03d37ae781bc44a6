find_package(Poco 1.11 REQUIRED COMPONENTS Net)

tranca_suite(api tranca_api tranca_test_process Poco::Net nlohmann_json::nlohmann_json SQLite::SQLite3)
target_precompile_headers(api_tests PRIVATE <gmock/gmock.h> <nlohmann/json.hpp>)
target_compile_definitions(api_tests PRIVATE TRANCA_DOCS="${PROJECT_SOURCE_DIR}/docs")
