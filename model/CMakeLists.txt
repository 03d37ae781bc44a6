tranca_layer(model)
target_link_libraries(tranca_model PUBLIC fmt::fmt PRIVATE OpenSSL::Crypto PkgConfig::Utf8proc)
