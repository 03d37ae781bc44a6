foreach(name opens newer)
  add_test(NAME release.${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${name})
  set_tests_properties(release.${name} PROPERTIES TIMEOUT 300 ENVIRONMENT TRANCA_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endforeach()
