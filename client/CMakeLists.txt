find_package(Poco 1.11 REQUIRED COMPONENTS Net NetSSL)
find_package(CLI11 2 REQUIRED)
pkg_check_modules(XxHash REQUIRED IMPORTED_TARGET libxxhash)
find_path(DTL_INCLUDE_DIR dtl/dtl.hpp REQUIRED)

tranca_layer(client formats)
target_link_libraries(tranca_client
  PUBLIC tranca_formats tranca_model nlohmann_json::nlohmann_json
  PRIVATE CLI11::CLI11 Poco::Net Poco::NetSSL OpenSSL::SSL SQLite::SQLite3 PkgConfig::XxHash Threads::Threads)
target_include_directories(tranca_client SYSTEM PRIVATE ${DTL_INCLUDE_DIR})
target_compile_definitions(tranca_client PRIVATE TRANCA_VERSION="${PROJECT_VERSION}")

add_executable(tranca main.cpp)
target_link_libraries(tranca PRIVATE tranca_client)
tranca_strict(tranca)
