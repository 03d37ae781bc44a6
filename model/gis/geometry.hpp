#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "tranca/model/gis/region.hpp"
#include "tranca/model/names.hpp"

namespace tranca {

/// With the numbers of WKB and GDAL.
enum class GeometryKind {
  geometry,
  point,
  lineString,
  polygon,
  multiPoint,
  multiLineString,
  multiPolygon,
  geometryCollection,
  circularString,
  compoundCurve,
  curvePolygon,
  multiCurve,
  multiSurface,
  curve,
  surface,
  polyhedralSurface,
  tin,
  triangle,
};
constexpr auto namesOf(GeometryKind /*tag*/) {
  return words("Geometry", "Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon",
               "GeometryCollection", "CircularString", "CompoundCurve", "CurvePolygon", "MultiCurve",
               "MultiSurface", "Curve", "Surface", "PolyhedralSurface", "TIN", "Triangle");
}

struct GeometryType {
  GeometryKind kind = GeometryKind::geometry;
  bool z = false;
  bool m = false;

  /// Whether a layer of this type can hold `other`: points, lines and polygons go with their own family.
  bool admits(GeometryKind other) const;
  bool operator==(const GeometryType&) const = default;
};

struct DestroyOgrGeometry {
  void operator()(void* geometry) const;
};
/// Owns an OGRGeometryH.
using OgrGeometry = std::unique_ptr<void, DestroyOgrGeometry>;

/// G9: a geometry to the bit, or null. It is little-endian ISO WKB, so equal geometries have equal bytes.
class Geometry {
 public:
  Geometry() = default;
  /// Takes either byte order, and no bytes for null. Throws `invalid_request`.
  static Geometry fromWkb(std::string_view wkb);
  /// From an OGRGeometryH, which may be null.
  static Geometry fromOgr(void* geometry);
  /// For bytes that wkb() once returned. Does not load GDAL.
  static Geometry trusted(std::string wkb);

  bool null() const { return wkb_.empty(); }
  const std::string& wkb() const { return wkb_; }
  OgrGeometry toOgr() const;
  /// Not for null.
  GeometryType type() const;
  /// Nothing if it is null or empty.
  std::optional<Box> envelope() const;
  /// G4: whether the shape itself, and not only its envelope, shares a point with the box.
  bool meets(const Box& box) const;

  bool operator==(const Geometry& other) const { return wkb_ == other.wkb_; }

 private:
  std::string wkb_;
  bool measured_ = true;
  std::optional<Box> envelope_;
};

}  // namespace tranca
