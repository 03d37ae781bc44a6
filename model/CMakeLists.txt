pkg_check_modules(Gdal REQUIRED gdal>=3.6)
# GDAL is loaded when it is first needed (gis/gdal.hpp), by the name that linking to it would have recorded.
find_library(GDAL_LIBRARY gdal HINTS ${Gdal_LIBRARY_DIRS} REQUIRED)
file(REAL_PATH ${GDAL_LIBRARY} gdal_file)
string(REGEX MATCH "libgdal\\.so\\.[0-9]+" gdal_soname ${gdal_file})

tranca_layer(model)
target_link_libraries(tranca_model PUBLIC fmt::fmt PRIVATE OpenSSL::Crypto PkgConfig::Utf8proc ${CMAKE_DL_LIBS})
target_include_directories(tranca_model SYSTEM PUBLIC ${Gdal_INCLUDE_DIRS})
target_compile_definitions(tranca_model PRIVATE TRANCA_GDAL_LIBRARY="${gdal_soname}")
