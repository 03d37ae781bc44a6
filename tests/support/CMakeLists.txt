add_library(tranca_test_process STATIC process.cpp)
target_include_directories(tranca_test_process PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_options(tranca_test_process PRIVATE -O0)

# Runs the real programs. A suite that links it has them built first.
add_library(tranca_test_programs STATIC files.cpp programs.cpp)
target_compile_definitions(tranca_test_programs PRIVATE TRANCA_PROGRAM_FOLDER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
target_compile_options(tranca_test_programs PRIVATE -O0)
target_link_libraries(tranca_test_programs PUBLIC tranca_test_process PRIVATE GTest::gtest)
add_dependencies(tranca_test_programs trancad tranca)

# Preloaded into the real programs, to kill them or fill their disk at a chosen moment.
add_library(tranca_disk_faults MODULE disk_faults.cpp)
target_compile_options(tranca_disk_faults PRIVATE -fno-sanitize=all)
target_link_options(tranca_disk_faults PRIVATE -fno-sanitize=all)

# Puts a hook in place of the C library's writes and syncs: in a test program, or preloaded to fill the disk.
add_library(tranca_disk_hooks SHARED disk_hooks.cpp)
add_library(tranca_full_disk MODULE disk_hooks.cpp full_disk.cpp)
set_source_files_properties(disk_hooks.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
foreach(target tranca_disk_hooks tranca_full_disk)
  target_compile_options(${target} PRIVATE -fno-sanitize=all)
  target_link_options(${target} PRIVATE -fno-sanitize=all)
endforeach()
