#include "tranca/api/gis/spatial_reference.hpp"

#include <cpl_conv.h>
#include <fmt/core.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "tranca/model/gis/gdal.hpp"

namespace tranca::api {
namespace {

bool isIdPart(std::string_view part) {
  return !part.empty() && std::ranges::all_of(part, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '.';
  });
}

}  // namespace

SpatialReference::SpatialReference()
    : handle_(TRANCA_GDAL(OSRNewSpatialReference)(nullptr), TRANCA_GDAL(OSRRelease)) {
  TRANCA_GDAL(OSRSetAxisMappingStrategy)(handle(), OAMS_TRADITIONAL_GIS_ORDER);
}

std::optional<SpatialReference> SpatialReference::fromId(std::string_view id) {
  const std::size_t colon = id.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const std::string_view authority = id.substr(0, colon);
  const std::string_view code = id.substr(colon + 1);
  if (!isIdPart(authority) || !isIdPart(code)) return std::nullopt;
  const std::string urn = fmt::format("urn:ogc:def:crs:{}::{}", authority, code);
  SpatialReference system;
  if (TRANCA_GDAL(OSRSetFromUserInput)(system.handle(), urn.c_str()) != OGRERR_NONE) return std::nullopt;
  return system;
}

std::optional<SpatialReference> SpatialReference::fromWkt(std::string wkt) {
  if (wkt.find('\0') != std::string::npos) return std::nullopt;
  SpatialReference system;
  char* text = wkt.data();
  if (TRANCA_GDAL(OSRImportFromWkt)(system.handle(), &text) != OGRERR_NONE) return std::nullopt;
  return system;
}

std::string SpatialReference::wkt() const {
  constexpr std::array<const char*, 2> options{"FORMAT=WKT2_2019", nullptr};
  char* text = nullptr;
  TRANCA_GDAL(OSRExportToWktEx)(handle(), &text, options.data());
  const std::unique_ptr<void, void (*)(void*)> owner(text, TRANCA_GDAL(VSIFree));
  return text != nullptr ? text : "";
}

bool SpatialReference::geographic() const { return TRANCA_GDAL(OSRIsGeographic)(handle()) != 0; }

bool SpatialReference::projected() const { return TRANCA_GDAL(OSRIsProjected)(handle()) != 0; }

bool SpatialReference::sameAs(const SpatialReference& other) const {
  constexpr std::array<const char*, 3> options{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                               "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", nullptr};
  return TRANCA_GDAL(OSRIsSameEx)(handle(), other.handle(), options.data()) != 0;
}

bool SpatialReference::northFirst() const {
  int count = 0;
  const int* axes = TRANCA_GDAL(OSRGetDataAxisToSRSAxisMapping)(handle(), &count);
  return count >= 2 && axes[0] == 2;
}

}  // namespace tranca::api
