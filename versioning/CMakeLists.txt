tranca_layer(versioning)
target_link_libraries(tranca_versioning
  PUBLIC tranca_model Threads::Threads
  PRIVATE SQLite::SQLite3 Boost::serialization PkgConfig::Zstd)
