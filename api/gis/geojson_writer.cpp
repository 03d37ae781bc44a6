#include <ogr_api.h>

#include <cmath>
#include <cstring>

#include "tranca/api/gis/geojson.hpp"
#include "tranca/model/error.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::api {
namespace {

/// What GeoJSON calls a shape that has the same layout in WKB.
GeometryKind simpleKindOf(GeometryKind kind) {
  if (kind == GeometryKind::triangle) return GeometryKind::polygon;
  const bool facets = kind == GeometryKind::tin || kind == GeometryKind::polyhedralSurface;
  return facets ? GeometryKind::multiPolygon : kind;
}

bool mayCurve(GeometryKind kind) { return simpleKindOf(kind) >= GeometryKind::geometryCollection; }

/// Reads the little-endian WKB of a geometry without curves.
class GeoJsonPrinter {
 public:
  GeoJsonPrinter(JsonWriter& json, std::string_view wkb) : json_(json), rest_(wkb) {}

  // NOLINTNEXTLINE(misc-no-recursion): GDAL has bounded the depth of whatever is stored.
  void printGeometry() {
    const GeometryType type = takeHeader();
    json_.beginObject().field("type", type.kind);
    if (type.kind == GeometryKind::geometryCollection) {
      json_.key("geometries");
      printList([&] { printGeometry(); });
    } else {
      json_.key("coordinates");
      printCoordinates(type);
    }
    json_.endObject();
  }

 private:
  template <class Number>
  Number take() {
    Number number{};
    if (rest_.size() < sizeof number) refuse(ErrorCode::internal, "A stored geometry is cut off.");
    std::memcpy(&number, rest_.data(), sizeof number);
    rest_.remove_prefix(sizeof number);
    return number;
  }

  GeometryType takeHeader() {
    take<char>();
    const auto code = take<std::uint32_t>();
    return {simpleKindOf(static_cast<GeometryKind>(code % 1000)), (code / 1000 & 1U) != 0,
            (code / 1000 & 2U) != 0};
  }

  template <class Print>
  void printList(Print print) {
    json_.beginArray();
    for (auto left = take<std::uint32_t>(); left > 0; --left) print();
    json_.endArray();
  }

  /// JSON has no NaN. A position that is nowhere is left out, which is also how WKB has an empty point.
  bool printPosition(const GeometryType& type) {
    const auto x = take<double>();
    const auto y = take<double>();
    const double z = type.z ? take<double>() : std::nan("");
    if (type.m) take<double>();
    if (!std::isfinite(x) || !std::isfinite(y)) return false;
    json_.beginArray().number(x).number(y);
    if (std::isfinite(z)) json_.number(z);
    json_.endArray();
    return true;
  }

  // NOLINTNEXTLINE(misc-no-recursion): one level.
  void printCoordinates(const GeometryType& type) {
    const auto printLine = [&] { printList([&] { printPosition(type); }); };
    if (type.kind == GeometryKind::point) {
      if (!printPosition(type)) json_.raw("[]");
    } else if (type.kind == GeometryKind::lineString) {
      printLine();
    } else if (type.kind == GeometryKind::polygon) {
      printList(printLine);
    } else if (type.kind == GeometryKind::multiPoint) {
      printList([&] { printPosition(takeHeader()); });
    } else {
      printList([&] { printCoordinates(takeHeader()); });
    }
  }

  JsonWriter& json_;
  std::string_view rest_;
};

}  // namespace

Geometry linearised(const Geometry& geometry) {
  if (geometry.null() || !mayCurve(geometry.type().kind)) return geometry;
  const OgrGeometry lines(TRANCA_GDAL(OGR_G_GetLinearGeometry)(geometry.toOgr().get(), 0, nullptr));
  return Geometry::fromOgr(lines.get());
}

void writeJson(JsonWriter& json, const Geometry& geometry) {
  const auto print = [&json](const Geometry& lines) {
    if (lines.null()) {
      json.raw("null");
    } else {
      GeoJsonPrinter(json, lines.wkb()).printGeometry();
    }
  };
  if (!geometry.null() && mayCurve(geometry.type().kind)) {
    print(linearised(geometry));
  } else {
    print(geometry);
  }
}

}  // namespace tranca::api
