# The Debian package: the component "programs", and "debian", whose files have fixed places and are
# therefore left out of `cmake --install`.
find_program(DPKG_QUERY dpkg-query)
if(NOT DPKG_QUERY)
  return()
endif()

install(FILES config/trancad.conf DESTINATION /etc/tranca COMPONENT debian EXCLUDE_FROM_ALL)
install(FILES config/trancad.service DESTINATION /lib/systemd/system COMPONENT debian EXCLUDE_FROM_ALL)
# These are compiled into the programs, so no package that this one depends on brings their notices.
foreach(library libcli11-dev libdtl-dev libminizip-dev nlohmann-json3-dev)
  install(FILES /usr/share/doc/${library}/copyright DESTINATION ${documents}/licences/${library}
    COMPONENT debian EXCLUDE_FROM_ALL)
endforeach()

# dpkg-shlibdeps cannot see GDAL, which is loaded at run time. Its package is looked up when CPack runs.
file(REAL_PATH ${GDAL_LIBRARY} CPACK_TRANCA_GDAL_FILE)
set(CPACK_TRANCA_GDAL_VERSION ${Gdal_VERSION})
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/package_dependencies.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_NAME tranca)
set(CPACK_PACKAGE_CONTACT "Local build <root@localhost>" CACHE STRING "The Maintainer field of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "cooperative versioning for CAD and GIS teams")
set(CPACK_PACKAGE_DESCRIPTION [[
Tranca keeps versions of design files and GIS features, with locks that
understand assemblies and areas, and a workspace for each team and person.

This package has the server, trancad, with its web console and a systemd
unit, and the client, tranca.]])
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} Tranca programs / ${PROJECT_BINARY_DIR} Tranca debian /)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/package_modes.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION vcs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ca-certificates)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA conffiles postinst prerm postrm)
list(TRANSFORM CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA PREPEND ${PROJECT_SOURCE_DIR}/config/debian/)
include(CPack)
