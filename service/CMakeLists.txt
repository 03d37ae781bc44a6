tranca_layer(service)
target_link_libraries(tranca_service PUBLIC tranca_workspace PRIVATE OpenSSL::Crypto)
