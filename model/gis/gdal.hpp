#pragma once

#include <string>

// GDAL takes about 90 ms to load, which work on CAD files must not pay. So no program links it: include the
// header of its C API, and call TRANCA_GDAL(OGR_G_Area)(geometry). The first call loads the library, and
// registers no driver. Any thread may call.

/// The function of GDAL's C API that has this name. Throws `internal` if GDAL is not installed.
#define TRANCA_GDAL(name)                                                                        \
  ([] {                                                                                          \
    static const auto loaded = reinterpret_cast<decltype(&::name)>(::tranca::gdalSymbol(#name)); \
    return loaded;                                                                               \
  }())

namespace tranca {

void* gdalSymbol(const char* name);

/// GDAL prints nothing by itself. This is the last thing that it had to say on this thread.
std::string lastGdalMessage();

}  // namespace tranca
