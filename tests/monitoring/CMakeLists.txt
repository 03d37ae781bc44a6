find_package(Poco 1.11 REQUIRED COMPONENTS Net NetSSL)

tranca_suite(monitoring tranca_api tranca_test_programs Poco::Net Poco::NetSSL OpenSSL::Crypto
  nlohmann_json::nlohmann_json)
file(GLOB api_support CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/api/support/*.cpp)
target_sources(monitoring_tests PRIVATE ${api_support})
target_precompile_headers(monitoring_tests PRIVATE <gmock/gmock.h> <nlohmann/json.hpp>)
