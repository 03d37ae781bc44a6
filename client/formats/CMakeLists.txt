# The client has loaded Expat and zlib already, through Poco. Minizip is linked statically, since every
# shared library adds to the start-up of each command.
find_package(EXPAT REQUIRED)
find_package(ZLIB REQUIRED)
find_library(MINIZIP_LIBRARY NAMES libminizip.a minizip REQUIRED)

tranca_layer(formats)
target_link_libraries(tranca_formats
  PRIVATE nlohmann_json::nlohmann_json EXPAT::EXPAT ${MINIZIP_LIBRARY} ZLIB::ZLIB PkgConfig::Utf8proc)
