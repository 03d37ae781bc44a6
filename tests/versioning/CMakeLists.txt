find_package(rapidcheck REQUIRED)
tranca_suite(versioning tranca_versioning rapidcheck)
