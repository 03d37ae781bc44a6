# Read by CPack when it runs: the dependencies beyond those that dpkg-shlibdeps finds.
execute_process(COMMAND dpkg-query --search ${CPACK_TRANCA_GDAL_FILE} OUTPUT_VARIABLE owner ERROR_QUIET)
if(NOT owner MATCHES "^([a-z0-9.+-]+):")
  message(FATAL_ERROR "${CPACK_TRANCA_GDAL_FILE} is from no Debian package, so this one cannot depend on it. "
    "Build with libgdal-dev, or install with cmake --install.")
endif()
set(CPACK_DEBIAN_PACKAGE_DEPENDS "adduser, ${CMAKE_MATCH_1} (>= ${CPACK_TRANCA_GDAL_VERSION})")
