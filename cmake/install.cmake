# What `cmake --install` puts below its prefix: the components "programs", "local" and "library".
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(manuals ${PROJECT_BINARY_DIR}/manuals)
set(documents ${CMAKE_INSTALL_DATADIR}/doc/tranca)

add_custom_command(OUTPUT ${manuals}/complete
  COMMAND ${CMAKE_COMMAND} -DPROGRAMS=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} -DOUTPUT=${manuals}
    -P ${CMAKE_CURRENT_LIST_DIR}/manuals.cmake
  DEPENDS trancad tranca cmake/manuals.cmake cmake/man_page config/notices.txt package.json
  COMMENT "Writing the man pages, completions and notices")
add_custom_target(manuals ALL DEPENDS ${manuals}/complete)

function(tranca_install_file file folder name)
  install(FILES ${file} DESTINATION ${folder} RENAME ${name} COMPONENT programs)
endfunction()

function(tranca_install_completions program folder)
  set(data ${CMAKE_INSTALL_DATADIR})
  tranca_install_file(${folder}/${program}.bash ${data}/bash-completion/completions ${program})
  tranca_install_file(${folder}/${program}.fish ${data}/fish/vendor_completions.d ${program}.fish)
  # Debian's zsh looks in the first under /usr, and every zsh in the second under /usr/local.
  install(FILES ${folder}/${program}.zsh DESTINATION /usr/share/zsh/vendor-completions RENAME _${program}
    COMPONENT debian EXCLUDE_FROM_ALL)
  install(FILES ${folder}/${program}.zsh DESTINATION ${data}/zsh/site-functions RENAME _${program}
    COMPONENT local)
endfunction()

install(TARGETS trancad tranca COMPONENT programs)
tranca_install_completions(tranca ${manuals})
tranca_install_completions(trancad config/completions)
tranca_install_file(${manuals}/tranca.1.gz ${CMAKE_INSTALL_MANDIR}/man1 tranca.1.gz)
tranca_install_file(${manuals}/trancad.8.gz ${CMAKE_INSTALL_MANDIR}/man8 trancad.8.gz)
tranca_install_file(config/trancad.conf ${documents}/config trancad.conf)
install(FILES README.md ${manuals}/copyright DESTINATION ${documents} COMPONENT programs)
install(DIRECTORY docs ${manuals}/licences DESTINATION ${documents} COMPONENT programs)

foreach(layer model versioning workspace)
  set_target_properties(tranca_${layer} PROPERTIES EXPORT_NAME ${layer})
  target_compile_features(tranca_${layer} INTERFACE cxx_std_20)
  install(TARGETS tranca_${layer} EXPORT Tranca COMPONENT library INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY ${layer} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tranca COMPONENT library
    FILES_MATCHING PATTERN *.hpp)
endforeach()

set(exports ${CMAKE_INSTALL_LIBDIR}/cmake/Tranca)
write_basic_package_version_file(TrancaConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT Tranca NAMESPACE Tranca:: FILE TrancaTargets.cmake DESTINATION ${exports} COMPONENT library)
install(FILES cmake/TrancaConfig.cmake ${PROJECT_BINARY_DIR}/TrancaConfigVersion.cmake
  DESTINATION ${exports} COMPONENT library)
