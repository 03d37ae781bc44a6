find_package(Poco 1.11 REQUIRED COMPONENTS Net)

tranca_suite(faults tranca_api tranca_test_programs tranca_disk_hooks Poco::Net nlohmann_json::nlohmann_json)
target_sources(faults_tests PRIVATE ../api/support/http_client.cpp)
target_compile_definitions(faults_tests PRIVATE TRANCA_FULL_DISK="$<TARGET_FILE:tranca_full_disk>")
add_dependencies(faults_tests tranca_full_disk)
