find_package(ZLIB REQUIRED)
tranca_suite(formats tranca_formats nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_compile_definitions(formats_tests PRIVATE TRANCA_FORMAT_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
