# Run with -P: bundles the console into ${OUTPUT}/files, and packs those into ${OUTPUT}/console.tar.
cmake_path(GET CMAKE_SCRIPT_MODE_FILE PARENT_PATH here)
set(modules ${here}/../../node_modules)
set(files ${OUTPUT}/files)
file(REMOVE_RECURSE ${files})

file(GLOB_RECURSE workers ${here}/src/*_worker.ts)
set(options --bundle --minify --target=es2022 --log-level=warning --outdir=${files} --entry-names=[name]
  --loader:.png=dataurl --loader:.woff2=file --legal-comments=eof)
execute_process(COMMAND ${modules}/.bin/esbuild ${here}/src/main.tsx --format=esm --splitting ${options}
  COMMAND_ERROR_IS_FATAL ANY)
if(workers)
  # The STEP reader names modules of Node.js that it uses only there.
  execute_process(COMMAND ${modules}/.bin/esbuild ${workers} --external:fs --external:path --external:crypto ${options}
    COMMAND_ERROR_IS_FATAL ANY)
endif()
file(COPY ${here}/index.html ${here}/logo.svg ${modules}/occt-import-js/dist/occt-import-js.wasm DESTINATION ${files})

file(GLOB names RELATIVE ${files} ${files}/*)
execute_process(COMMAND ${CMAKE_COMMAND} -E tar cf ../console.tar --format=gnutar --mtime=2000-01-01 ${names}
  WORKING_DIRECTORY ${files} COMMAND_ERROR_IS_FATAL ANY)
