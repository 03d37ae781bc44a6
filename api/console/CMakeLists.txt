find_program(NPM npm REQUIRED)

set(modules ${PROJECT_SOURCE_DIR}/node_modules/.package-lock.json)
add_custom_command(OUTPUT ${modules}
  COMMAND ${NPM} ci --loglevel=error
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  DEPENDS ${PROJECT_SOURCE_DIR}/package-lock.json
  COMMENT "Installing the console's packages")

file(GLOB_RECURSE console_sources CONFIGURE_DEPENDS src/*)
set(archive ${CMAKE_CURRENT_BINARY_DIR}/console.tar)
add_custom_command(OUTPUT ${archive}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/bundle.cmake
  DEPENDS ${modules} ${console_sources} bundle.cmake index.html logo.svg tsconfig.json
  COMMENT "Bundling the console")

add_library(tranca_console STATIC assets.cpp)
set_target_properties(tranca_console PROPERTIES UNITY_BUILD OFF)
set_source_files_properties(assets.cpp PROPERTIES OBJECT_DEPENDS ${archive})
target_compile_definitions(tranca_console PRIVATE TRANCA_CONSOLE_ARCHIVE="${archive}")
tranca_strict(tranca_console)
