#include "tranca/model/gis/gdal.hpp"

#include <cpl_error.h>
#include <dlfcn.h>

#include "tranca/model/error.hpp"

namespace tranca {
namespace {

void* symbolIn(void* library, const char* name) {
  void* symbol = dlsym(library, name);
  if (symbol == nullptr) {
    refuse(ErrorCode::internal, "{} has no function {}. Install the GDAL that Tranca was built with.",
           TRANCA_GDAL_LIBRARY, name);
  }
  return symbol;
}

void* loadGdal() {
  void* library = dlopen(TRANCA_GDAL_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
  if (library == nullptr) {
    refuse(ErrorCode::internal, "GIS data needs GDAL, which cannot be loaded ({}). Install GDAL.", dlerror());
  }
  const auto quiet = reinterpret_cast<CPLErrorHandler>(symbolIn(library, "CPLQuietErrorHandler"));
  reinterpret_cast<decltype(&CPLSetErrorHandler)>(symbolIn(library, "CPLSetErrorHandler"))(quiet);
  return library;
}

}  // namespace

void* gdalSymbol(const char* name) {
  static void* const library = loadGdal();
  return symbolIn(library, name);
}

std::string lastGdalMessage() { return TRANCA_GDAL(CPLGetLastErrorMsg)(); }

}  // namespace tranca
