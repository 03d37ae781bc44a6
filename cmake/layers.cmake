# Warnings are errors in the source; tests are exempt.
function(tranca_strict target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-missing-field-initializers -Werror
    # g++ 12 reports these inside the standard library for correct code (GCC bugs 105329 and 80635).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>)
endfunction()

# Makes the library tranca_<name> from every source below the calling folder except main.cpp, and except
# the subfolders named after it, which are libraries of their own.
# Its headers are reachable as "tranca/<name>/..." only from targets that link to it, so an include
# that points up the layers does not compile.
function(tranca_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  foreach(folder ${ARGN})
    file(GLOB_RECURSE separate ${folder}/*.cpp)
    list(REMOVE_ITEM sources ${separate})
    add_subdirectory(${folder})
  endforeach()
  add_library(tranca_${name} STATIC ${sources})
  set(includes ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${includes}/tranca)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${includes}/tranca/${name} SYMBOLIC)
  target_include_directories(tranca_${name} PUBLIC $<BUILD_INTERFACE:${includes}>)
  tranca_strict(tranca_${name})
endfunction()
