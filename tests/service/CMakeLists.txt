tranca_suite(service tranca_service)
target_compile_definitions(service_tests PRIVATE TRANCA_SAMPLE_CONFIG="${PROJECT_SOURCE_DIR}/config/trancad.conf")
