#include "tranca/client/gis/files/reading/geojson_geometry.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/gis/files/shape.hpp"
#include "tranca/model/error.hpp"

namespace tranca::client {
namespace {

/// Reads one geometry, whose positions must all have the same length.
class GeoJsonShapes {
 public:
  using Node = nlohmann::ordered_json;

  Shape read(const Node& geometry) {
    Shape shape = ofGeometry(geometry);
    setAxes(shape);
    return shape;
  }

 private:
  static const Node& asList(const Node& node) {
    if (!node.is_array())
      refuse(ErrorCode::invalidRequest, "coordinates that are not nested as its type needs");
    return node;
  }

  Shape ofGeometry(const Node& geometry) {
    const bool typed = geometry.contains("type") && geometry.at("type").is_string();
    const auto kind = typed ? parseName<GeometryKind>(geometry.at("type").get<std::string>()) : std::nullopt;
    if (!kind || kind == GeometryKind::geometry || kind > GeometryKind::geometryCollection)
      refuse(ErrorCode::invalidRequest, "a geometry of no GeoJSON type");
    const char* member = kind == GeometryKind::geometryCollection ? "geometries" : "coordinates";
    if (!geometry.contains(member)) refuse(ErrorCode::invalidRequest, "a geometry without \"{}\"", member);
    return ofList(*kind, geometry.at(member));
  }

  Shape ofList(GeometryKind kind, const Node& list) {
    using enum GeometryKind;
    Shape shape{{kind}};
    if (kind == point) {
      if (!asList(list).empty()) addPosition(shape, list);
      return shape;
    }
    const GeometryKind part = kind == multiPoint ? point : kind == multiPolygon ? polygon : lineString;
    for (const Node& item : asList(list)) {
      if (kind == lineString) {
        addPosition(shape, item);
      } else {
        shape.parts.push_back(kind == geometryCollection ? ofGeometry(item) : ofList(part, item));
      }
    }
    return shape;
  }

  void addPosition(Shape& shape, const Node& position) {
    const std::size_t size = asList(position).size();
    if (size < 2 || size > 4 || !std::all_of(position.begin(), position.end(), std::mem_fn(&Node::is_number)))
      refuse(ErrorCode::invalidRequest, "a position that is not two to four numbers");
    if (axes_ != 0 && axes_ != size) refuse(ErrorCode::invalidRequest, "positions with and without a height");
    axes_ = size;
    for (const Node& number : position) shape.coordinates.push_back(number.get<double>());
  }

  void setAxes(Shape& shape) const {
    shape.type.z = axes_ > 2;
    shape.type.m = axes_ > 3;
    for (Shape& part : shape.parts) setAxes(part);
  }

  std::size_t axes_ = 0;
};

}  // namespace

Geometry geometryOfGeoJson(const nlohmann::ordered_json& geometry) {
  return geometry.is_null() ? Geometry{} : Geometry::fromWkb(GeoJsonShapes().read(geometry).geometry().wkb());
}

}  // namespace tranca::client
