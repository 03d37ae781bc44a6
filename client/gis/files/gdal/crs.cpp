#include "tranca/client/gis/files/gdal/crs.hpp"

#include <cpl_error.h>
#include <cpl_vsi.h>
#include <ogr_srs_api.h>

#include <array>
#include <regex>

#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

SpatialReference newReference() {
  SpatialReference reference(TRANCA_GDAL(OSRNewSpatialReference)(nullptr));
  TRANCA_GDAL(OSRSetAxisMappingStrategy)(reference.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return reference;
}

/// Only an authority and a code reach OSRSetFromUserInput, which would also take a file name or a URL.
SpatialReference referenceById(const std::string& text) {
  static const std::regex code(
      R"((?:urn:(?:x-)?ogc:def:crs:|https?://www\.opengis\.net/def/crs/)?(EPSG|ESRI|OGC|IGNF)[:/](?:[0-9.]*[:/])?(\w+))",
      std::regex::icase);
  constexpr std::size_t longestId = 100;
  std::smatch parts;
  if (text.size() > longestId || !std::regex_match(text, parts, code)) return nullptr;
  SpatialReference reference = newReference();
  const std::string id = parts.str(2) == "CRS84" ? "EPSG:4326" : parts.str(1) + ':' + parts.str(2);
  const std::string urn = "urn:ogc:def:crs:" + id.substr(0, id.find(':')) + ':' + id.substr(id.find(':'));
  if (TRANCA_GDAL(OSRSetFromUserInput)(reference.get(), urn.c_str()) != OGRERR_NONE) return nullptr;
  return reference;
}

SpatialReference referenceByWkt(std::string wkt) {
  SpatialReference reference = newReference();
  char* cursor = wkt.data();
  if (TRANCA_GDAL(OSRImportFromWkt)(reference.get(), &cursor) != OGRERR_NONE) return nullptr;
  return reference;
}

std::string wktOf(void* reference) {
  const std::array<const char*, 2> options{"FORMAT=WKT2_2019", nullptr};
  char* text = nullptr;
  TRANCA_GDAL(OSRExportToWktEx)(reference, &text, options.data());
  std::string wkt = text == nullptr ? "" : text;
  TRANCA_GDAL(VSIFree)(text);
  return wkt;
}

std::string statedId(void* reference) {
  const char* authority = TRANCA_GDAL(OSRGetAuthorityName)(reference, nullptr);
  const char* code = TRANCA_GDAL(OSRGetAuthorityCode)(reference, nullptr);
  if (authority == nullptr || code == nullptr) return "";
  return std::string_view(code) == "CRS84" ? "EPSG:4326" : std::string(authority) + ':' + code;
}

/// The id of the known system that `reference` spells in another way, or "".
std::string matchingId(void* reference) {
  constexpr int sameButForTheName = 70;
  int count = 0;
  int* confidence = nullptr;
  OGRSpatialReferenceH* matches = TRANCA_GDAL(OSRFindMatches)(reference, nullptr, &count, &confidence);
  const bool clear = count > 0 && confidence[0] >= sameButForTheName &&
                     (count == 1 || confidence[1] < confidence[0]) &&
                     sameSpatialReference(reference, matches[0]);
  std::string id = clear ? statedId(matches[0]) : "";
  TRANCA_GDAL(OSRFreeSRSArray)(matches);
  TRANCA_GDAL(VSIFree)(confidence);
  return id;
}

/// ESRI's WKT has no axes, so this leaves only what gives coordinates their meaning.
SpatialReference withoutAxes(void* reference) {
  const std::array<const char*, 2> options{"FORMAT=WKT1_ESRI", nullptr};
  char* text = nullptr;
  const OGRErr fault = TRANCA_GDAL(OSRExportToWktEx)(reference, &text, options.data());
  SpatialReference plain = fault == OGRERR_NONE ? referenceByWkt(text) : nullptr;
  TRANCA_GDAL(VSIFree)(text);
  return plain;
}

}  // namespace

void ReleaseSpatialReference::operator()(void* reference) const { TRANCA_GDAL(OSRRelease)(reference); }

SpatialReference spatialReferenceOf(const std::optional<CoordinateSystem>& crs) {
  if (!crs) return nullptr;
  SpatialReference reference = referenceById(crs->id);
  return reference ? std::move(reference) : referenceByWkt(crs->wkt);
}

std::optional<CoordinateSystem> coordinateSystemOf(void* reference) {
  if (reference == nullptr) return std::nullopt;
  // How a GeoPackage says "none".
  const char* name = TRANCA_GDAL(OSRGetName)(reference);
  if (name != nullptr && std::string_view(name).starts_with("Undefined ")) return std::nullopt;
  std::string id = statedId(reference);
  if (!referenceById(id)) id = matchingId(reference);
  const SpatialReference known = referenceById(id);
  CoordinateSystem crs{known ? id : "", wktOf(known ? known.get() : reference)};
  TRANCA_GDAL(CPLErrorReset)();
  return crs;
}

std::optional<CoordinateSystem> coordinateSystemNamed(const std::string& text) {
  SpatialReference reference = referenceById(text);
  if (!reference) reference = referenceByWkt(text);
  TRANCA_GDAL(CPLErrorReset)();
  return coordinateSystemOf(reference.get());
}

CoordinateSystem wgs84() { return coordinateSystemNamed("EPSG:4326").value(); }

bool isGeographic(const CoordinateSystem& crs) {
  const SpatialReference reference = spatialReferenceOf(crs);
  return reference && TRANCA_GDAL(OSRIsGeographic)(reference.get()) != 0;
}

bool sameSpatialReference(void* a, void* b) {
  const std::array<const char*, 3> options{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                           "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", nullptr};
  const auto same = [&](void* x, void* y) {
    return x != nullptr && y != nullptr && TRANCA_GDAL(OSRIsSameEx)(x, y, options.data()) != 0;
  };
  if (a == nullptr || b == nullptr) return false;
  const bool result = same(a, b) || same(withoutAxes(a).get(), withoutAxes(b).get());
  TRANCA_GDAL(CPLErrorReset)();
  return result;
}

std::string nameOfSystem(const std::optional<CoordinateSystem>& crs) {
  if (!crs) return "none";
  if (!crs->id.empty()) return crs->id;
  const SpatialReference reference = spatialReferenceOf(crs);
  const char* name = reference ? TRANCA_GDAL(OSRGetName)(reference.get()) : nullptr;
  return name == nullptr ? "an unnamed system" : '"' + std::string(name) + '"';
}

}  // namespace tranca::client
