# find_package(Tranca) gives Tranca::model, Tranca::versioning and Tranca::workspace. They are static
# libraries, so a program links to all that they use.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(Boost 1.74 COMPONENTS serialization)
find_dependency(OpenSSL 3)
find_dependency(SQLite3 3.40)
find_dependency(fmt)
find_dependency(PkgConfig)
pkg_check_modules(Utf8proc QUIET IMPORTED_TARGET libutf8proc)
pkg_check_modules(Zstd QUIET IMPORTED_TARGET libzstd)
if(NOT Utf8proc_FOUND OR NOT Zstd_FOUND)
  set(Tranca_FOUND FALSE)
  set(Tranca_NOT_FOUND_MESSAGE "Tranca needs utf8proc and zstd. On Debian, install libutf8proc-dev and libzstd-dev.")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/TrancaTargets.cmake)
