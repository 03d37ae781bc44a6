#include "tranca/model/gis/geometry.hpp"

#include <cpl_error.h>
#include <ogr_api.h>

#include <cmath>
#include <cstring>

#include "tranca/model/error.hpp"
#include "tranca/model/gis/gdal.hpp"
#include "tranca/model/gis/plain_wkb.hpp"

namespace tranca {
namespace {

/// 0 for points, 1 for lines, 2 for polygons; nothing for what can mix them.
std::optional<int> dimensionOf(GeometryKind kind) {
  using enum GeometryKind;
  if (kind == geometry || kind == geometryCollection) return std::nullopt;
  if (kind == point || kind == multiPoint) return 0;
  for (const GeometryKind line :
       {lineString, multiLineString, circularString, compoundCurve, multiCurve, curve}) {
    if (kind == line) return 1;
  }
  return 2;
}

OgrGeometry parseWkb(std::string_view wkb) {
  OGRGeometryH parsed = nullptr;
  const OGRErr fault = TRANCA_GDAL(OGR_G_CreateFromWkbEx)(wkb.data(), nullptr, &parsed, wkb.size());
  OgrGeometry geometry(parsed);
  if (fault != OGRERR_NONE || !geometry) {
    refuse(ErrorCode::invalidRequest, "A geometry is not well-known binary. Send ISO WKB, or GeoJSON.");
  }
  return geometry;
}

/// The spatial index holds floats, and JSON no infinity.
Box withinFloats(const Box& box) {
  const auto finite = [](double value) { return std::clamp(value, -1e38, 1e38); };
  return {finite(box.west), finite(box.south), finite(box.east), finite(box.north)};
}

std::optional<Box> envelopeOf(void* geometry) {
  if (TRANCA_GDAL(OGR_G_IsEmpty)(geometry) != 0) return std::nullopt;
  OGREnvelope envelope;
  TRANCA_GDAL(OGR_G_GetEnvelope)(geometry, &envelope);
  const Box box = withinFloats({envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY});
  // A coordinate that is no number is kept, and lies nowhere.
  return box.west <= box.east && box.south <= box.north ? std::optional{box} : std::nullopt;
}

/// A box without width or height is no valid polygon.
OgrGeometry shapeOf(const Box& box) {
  const bool flat = box.west == box.east || box.south == box.north;
  const bool point = box.west == box.east && box.south == box.north;
  const auto create = TRANCA_GDAL(OGR_G_CreateGeometry);
  OgrGeometry line(create(point ? wkbPoint : flat ? wkbLineString : wkbLinearRing));
  const auto add = [&](double x, double y) { TRANCA_GDAL(OGR_G_AddPoint_2D)(line.get(), x, y); };
  add(box.west, box.south);
  if (!flat) add(box.east, box.south);
  add(box.east, box.north);
  if (flat) return line;
  add(box.west, box.north);
  add(box.west, box.south);
  OgrGeometry polygon(create(wkbPolygon));
  TRANCA_GDAL(OGR_G_AddGeometry)(polygon.get(), line.get());
  return polygon;
}

}  // namespace

bool GeometryType::admits(GeometryKind other) const {
  return !dimensionOf(kind) || dimensionOf(kind) == dimensionOf(other);
}

void DestroyOgrGeometry::operator()(void* geometry) const { TRANCA_GDAL(OGR_G_DestroyGeometry)(geometry); }

Geometry Geometry::fromWkb(std::string_view wkb) {
  const auto box = envelopeOfPlainWkb(wkb);
  if (!box) return wkb.empty() ? Geometry{} : fromOgr(parseWkb(wkb).get());
  Geometry result;
  result.wkb_ = wkb;
  result.envelope_ = withinFloats(*box);
  return result;
}

Geometry Geometry::fromOgr(void* geometry) {
  Geometry result;
  if (geometry == nullptr) return result;
  result.wkb_.resize(TRANCA_GDAL(OGR_G_WkbSizeEx)(geometry));
  TRANCA_GDAL(OGR_G_ExportToIsoWkb)(geometry, wkbNDR, reinterpret_cast<unsigned char*>(result.wkb_.data()));
  result.envelope_ = envelopeOf(geometry);
  return result;
}

Geometry Geometry::trusted(std::string wkb) {
  Geometry result;
  result.measured_ = wkb.empty();
  result.wkb_ = std::move(wkb);
  return result;
}

OgrGeometry Geometry::toOgr() const { return null() ? nullptr : parseWkb(wkb_); }

GeometryType Geometry::type() const {
  // After the byte order: the kind, plus 1000 for Z and 2000 for M.
  const unsigned code =
      static_cast<unsigned char>(wkb_.at(1)) + 256U * static_cast<unsigned char>(wkb_.at(2));
  return {static_cast<GeometryKind>(code % 1000), (code / 1000 & 1U) != 0, (code / 1000 & 2U) != 0};
}

std::optional<Box> Geometry::envelope() const {
  if (measured_) return envelope_;
  const auto box = envelopeOfPlainWkb(wkb_);
  return box ? withinFloats(*box) : envelopeOf(toOgr().get());
}

bool Geometry::meets(const Box& box) const {
  const auto bounds = envelope();
  if (!bounds || !box.meets(*bounds)) return false;
  if (box.contains(*bounds)) return true;
  TRANCA_GDAL(CPLErrorReset)();
  const bool intersects = TRANCA_GDAL(OGR_G_Intersects)(shapeOf(box).get(), toOgr().get()) != 0;
  // A shape too broken to test, such as an open ring, counts wherever its envelope is: a lock must not miss
  // it.
  return intersects || TRANCA_GDAL(CPLGetLastErrorType)() >= CE_Failure;
}

}  // namespace tranca
