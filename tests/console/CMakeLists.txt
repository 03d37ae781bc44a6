find_program(NODE node REQUIRED)

file(GLOB scripts CONFIGURE_DEPENDS *.test.js)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  add_test(NAME console.${name} COMMAND ${NODE} ${script})
  set_tests_properties(console.${name} PROPERTIES
    TIMEOUT 600 ENVIRONMENT TRANCA_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endforeach()
