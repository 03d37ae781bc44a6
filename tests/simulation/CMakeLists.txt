tranca_suite(simulation tranca_workspace)
# Here the time goes to running and not to compiling.
target_compile_options(simulation_tests PRIVATE -O1)
