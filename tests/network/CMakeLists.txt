find_package(Poco 1.11 REQUIRED COMPONENTS Net)

tranca_suite(network tranca_client tranca_test_programs OpenSSL::SSL Poco::Net)
