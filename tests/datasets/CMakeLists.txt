find_package(Poco REQUIRED COMPONENTS Net)
find_program(OGRINFO ogrinfo REQUIRED)
find_program(OGR2OGR ogr2ogr REQUIRED)

tranca_suite(datasets tranca_test_programs nlohmann_json::nlohmann_json Poco::Net SQLite::SQLite3)
target_sources(datasets_tests PRIVATE ../client/mock_server.cpp)
target_compile_definitions(datasets_tests PRIVATE TRANCA_OGRINFO="${OGRINFO}" TRANCA_OGR2OGR="${OGR2OGR}"
  TRANCA_DISK_FAULTS="$<TARGET_FILE:tranca_disk_faults>")
add_dependencies(datasets_tests tranca_disk_faults)
