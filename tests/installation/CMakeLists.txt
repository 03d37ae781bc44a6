add_test(NAME installation.library COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/library ${PROJECT_BINARY_DIR})
set_tests_properties(installation.library PROPERTIES TIMEOUT 600)

if(DPKG_QUERY)
  add_test(NAME installation.package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package ${PROJECT_BINARY_DIR})
  set_tests_properties(installation.package PROPERTIES TIMEOUT 600)
endif()
