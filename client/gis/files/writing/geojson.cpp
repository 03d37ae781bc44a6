#include <nlohmann/json.hpp>
#include <ogr_api.h>

#include <cmath>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/gis/files/shape.hpp"
#include "tranca/client/gis/files/values.hpp"
#include "tranca/client/gis/files/writing/writers.hpp"
#include "tranca/client/json.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

std::string jsonString(const std::string& text) { return Json(text).dump(); }

std::string geoJsonCoordinates(const Shape& shape) {
  std::string list;
  const std::vector<double>& all = shape.coordinates;
  for (std::size_t at = 0; at < all.size(); at += shape.dimensions()) {
    list += ",[" + shortestText(all[at]) + ',' + shortestText(all[at + 1]);
    list += shape.type.z ? ',' + shortestText(all[at + 2]) + ']' : "]";
  }
  for (const Shape& part : shape.parts) list += ',' + geoJsonCoordinates(part);
  if (list.empty()) return "[]";
  return shape.type.kind == GeometryKind::point ? list.substr(1) : '[' + list.substr(1) + ']';
}

std::string geoJsonOfShape(const Shape& shape) {
  using enum GeometryKind;
  GeometryKind kind = shape.type.kind;
  if (kind > geometryCollection) kind = kind == triangle ? polygon : multiPolygon;
  if (kind != geometryCollection)
    return fmt::format(R"({{"type":"{}","coordinates":{}}})", nameOf(kind), geoJsonCoordinates(shape));
  std::string list;
  for (const Shape& part : shape.parts) list += (list.empty() ? "" : ",") + geoJsonOfShape(part);
  return R"({"type":"GeometryCollection","geometries":[)" + list + "]}";
}

bool isFiniteShape(const Shape& shape) {
  for (std::size_t at = 0; at < shape.coordinates.size(); ++at) {
    const bool measure = shape.type.m && at % shape.dimensions() == shape.dimensions() - 1;
    if (!measure && !std::isfinite(shape.coordinates[at])) return false;
  }
  return std::ranges::all_of(shape.parts, isFiniteShape);
}

std::string geoJsonOfGeometry(Geometry geometry) {
  if (geometry.null()) return "null";
  if (geometry.type().kind >= GeometryKind::geometryCollection)
    geometry = Geometry::fromOgr(
        OgrGeometry(TRANCA_GDAL(OGR_G_GetLinearGeometry)(geometry.toOgr().get(), 0, nullptr)).get());
  const Shape shape = Shape::of(geometry);
  return isFiniteShape(shape) ? geoJsonOfShape(shape) : "null";
}

std::string geoJsonOfValue(FieldType type, const Value& value) {
  const auto* number = std::get_if<double>(&value);
  if (isNull(value) || (number != nullptr && !std::isfinite(*number))) return "null";
  std::string text = textOfValue(type, value);
  if (type == FieldType::boolean) return text == "1" ? "true" : "false";
  const bool bare = isInteger(type) || isFloat(type) || (type == FieldType::json && Json::accept(text));
  return bare ? text : jsonString(text);
}

/// RFC 7946 has only WGS 84, but GDAL and QGIS still read the member of the older specification.
std::string crsMemberOf(const std::optional<CoordinateSystem>& crs) {
  const std::size_t colon = crs ? crs->id.find(':') : std::string::npos;
  if (colon == std::string::npos || crs->id == "EPSG:4326") return "";
  const std::string urn = "urn:ogc:def:crs:" + crs->id.substr(0, colon) + ':' + crs->id.substr(colon);
  return R"("crs":{"type":"name","properties":{"name":)" + jsonString(urn) + "}},";
}

}  // namespace

Writing writeGeoJson(const SourceLayer& layer, const std::filesystem::path& file) {
  const std::vector<Field>& fields = layer.schema.fields;
  std::ofstream out(file, std::ios::binary);
  out << R"({"type":"FeatureCollection","name":)" << jsonString(layer.name) << ','
      << crsMemberOf(layer.schema.crs) << R"("features":[)";
  const char* separator = "\n";
  layer.features.forEach([&](FeatureId id, Feature& feature) {
    out << std::exchange(separator, ",\n") << R"({"type":"Feature","id":)" << id.value
        << R"(,"properties":{)";
    for (std::size_t index = 0; index < fields.size(); ++index)
      out << (index == 0 ? "" : ",") << jsonString(fields[index].name) << ':'
          << geoJsonOfValue(fields[index].type, feature.values[index]);
    out << R"(},"geometry":)" << geoJsonOfGeometry(feature.geometry) << '}';
  });
  if (!(out << "\n]}\n" << std::flush)) failOnDisk("write", file.string());
  return {};
}

}  // namespace tranca::client
