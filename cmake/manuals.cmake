# Run with -P: writes into ${OUTPUT} the man pages and completions, from the programs in ${PROGRAMS}, and the
# notices, from the console's packages. None of them is kept in the source, so none can fall behind.
cmake_path(GET CMAKE_SCRIPT_MODE_FILE PARENT_PATH here)
cmake_path(GET here PARENT_PATH root)
file(REMOVE_RECURSE ${OUTPUT})
file(MAKE_DIRECTORY ${OUTPUT})

foreach(shell bash fish zsh)
  execute_process(COMMAND ${PROGRAMS}/tranca completion ${shell} OUTPUT_FILE ${OUTPUT}/tranca.${shell}
    COMMAND_ERROR_IS_FATAL ANY)
endforeach()

function(write_man_page program section)
  execute_process(COMMAND ${here}/man_page ${PROGRAMS}/${program} ${section} COMMAND gzip -9 --no-name
    OUTPUT_FILE ${OUTPUT}/${program}.${section}.gz COMMAND_ERROR_IS_FATAL ANY)
endfunction()
write_man_page(tranca 1)
write_man_page(trancad 8)

file(READ ${root}/package.json console)
string(JSON count LENGTH "${console}" dependencies)
math(EXPR last "${count} - 1")
set(packages "")
foreach(index RANGE ${last})
  string(JSON name MEMBER "${console}" dependencies ${index})
  set(folder ${root}/node_modules/${name})
  file(READ ${folder}/package.json package)
  string(JSON version GET "${package}" version)
  string(JSON licence GET "${package}" license)
  file(GLOB texts ${folder}/LICENSE* ${folder}/dist/license*)
  if(NOT texts)
    message(FATAL_ERROR "${folder} has no licence text to ship with the console.")
  endif()
  file(COPY ${texts} DESTINATION ${OUTPUT}/licences/${name} NO_SOURCE_PERMISSIONS)
  string(APPEND packages "\n  ${name} ${version}: ${licence}")
endforeach()
configure_file(${root}/config/notices.txt ${OUTPUT}/copyright @ONLY)

file(TOUCH ${OUTPUT}/complete)
