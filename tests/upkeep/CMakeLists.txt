find_package(Poco 1.11 REQUIRED COMPONENTS Net)

tranca_suite(upkeep tranca_api tranca_test_process Poco::Net nlohmann_json::nlohmann_json)
target_sources(upkeep_tests PRIVATE
  ../api/support/contract.cpp ../api/support/fixture.cpp ../api/support/http_client.cpp ../support/files.cpp)
target_compile_definitions(upkeep_tests PRIVATE
  TRANCA_SERVER_PROGRAM="$<TARGET_FILE:trancad>" TRANCA_DISK_FAULTS="$<TARGET_FILE:tranca_disk_faults>")
add_dependencies(upkeep_tests trancad tranca_disk_faults)
