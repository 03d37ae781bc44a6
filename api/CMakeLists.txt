find_package(Poco 1.11 REQUIRED COMPONENTS Net NetSSL)
find_package(CLI11 REQUIRED)

# The parts of the OpenAPI document that are written as JSON become string literals in the program.
file(GLOB openapi_parts CONFIGURE_DEPENDS openapi/parts/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${openapi_parts})
set(openapi_literals "")
foreach(part ${openapi_parts})
  file(READ ${part} text)
  string(APPEND openapi_literals "R\"json(${text})json\",\n")
endforeach()
file(CONFIGURE OUTPUT generated/openapi_parts.inc CONTENT "@openapi_literals@" @ONLY)

tranca_layer(api console)
target_include_directories(tranca_api PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_compile_definitions(tranca_api PUBLIC TRANCA_VERSION="${PROJECT_VERSION}")
target_link_libraries(tranca_api
  PUBLIC tranca_service
  PRIVATE tranca_console OpenSSL::SSL Poco::Net Poco::NetSSL nlohmann_json::nlohmann_json PkgConfig::Utf8proc)

add_executable(trancad main.cpp)
target_link_libraries(trancad PRIVATE tranca_api CLI11::CLI11)
tranca_strict(trancad)
