#include "tranca/api/gis/layers.hpp"

#include <fmt/core.h>

#include "tranca/api/gis/spatial_reference.hpp"
#include "tranca/api/wire/answers.hpp"
#include "tranca/api/wire/paging.hpp"

namespace tranca::api {
namespace {

constexpr std::size_t maxSchemaTextBytes = 64 << 10;

Field fieldOf(JsonValue value) {
  const JsonObject fields = value.object({"name", "type", "width", "precision"});
  const auto count = [&](std::string_view name) {
    const auto stated = fields.find(name);
    return stated ? static_cast<int>(stated->integer(0, INT32_MAX)) : 0;
  };
  return {std::string(fields.at("name").string()), fields.required<FieldType>("type"), count("width"),
          count("precision")};
}

CoordinateSystem coordinateSystemOf(JsonValue value) {
  const JsonObject fields = value.object({"id", "wkt"});
  CoordinateSystem system{fields.optionalText("id", 256).value_or(""),
                          fields.optionalText("wkt", maxSchemaTextBytes).value_or("")};
  if (!system.wkt.empty()) {
    if (SpatialReference::fromWkt(system.wkt)) return system;
    fields.at("wkt").reject("is no coordinate system in well-known text. Correct it, or give only an `id`");
  }
  const auto known = SpatialReference::fromId(system.id);
  if (!known) value.reject("names no known coordinate system. Give an `id` such as EPSG:4326, or the `wkt`");
  system.wkt = known->wkt();
  return system;
}

std::optional<GeometryType> geometryTypeOf(const JsonObject& fields) {
  const bool z = fields.optional<bool>("z").value_or(false);
  const bool m = fields.optional<bool>("m").value_or(false);
  if (const auto kind = fields.optional<GeometryKind>("geometry_type")) return GeometryType{*kind, z, m};
  if (z || m) fields.at(z ? "z" : "m").reject("needs a `geometry_type`. Add one");
  return std::nullopt;
}

void writeSchema(JsonWriter& json, const LayerSchema& schema) {
  if (const auto& type = schema.geometry)
    json.field("geometry_type", type->kind).field("z", type->z).field("m", type->m);
  if (const auto& crs = schema.crs) {
    json.key("crs").beginObject().fieldIf(!crs->id.empty(), "id", crs->id).field("wkt", crs->wkt).endObject();
  }
  json.key("fields").beginArray();
  for (const Field& field : schema.fields) {
    json.beginObject()
        .field("name", field.name)
        .field("type", field.type)
        .fieldIf(field.width != 0, "width", field.width)
        .fieldIf(field.precision != 0, "precision", field.precision)
        .endObject();
  }
  json.endArray()
      .field("id_column", schema.idColumn)
      .field("geometry_column", schema.geometryColumn)
      .field("title", schema.title)
      .field("description", schema.description);
}

}  // namespace

LayerSchema readJson(JsonValue value, As<LayerSchema> /*type*/) {
  const JsonObject fields = value.object(
      {"geometry_type", "z", "m", "crs", "fields", "id_column", "geometry_column", "title", "description"});
  LayerSchema schema{.geometry = geometryTypeOf(fields)};
  if (const auto crs = fields.find("crs")) schema.crs = coordinateSystemOf(*crs);
  for (const JsonValue field : fields.at("fields").array()) schema.fields.push_back(fieldOf(field));
  const auto readText = [&](std::string_view name, std::string& text) {
    text = fields.optionalText(name, maxSchemaTextBytes).value_or(text);
  };
  readText("id_column", schema.idColumn);
  readText("geometry_column", schema.geometryColumn);
  readText("title", schema.title);
  readText("description", schema.description);
  return schema;
}

void writeJson(JsonWriter& json, const Layer& layer) {
  writeSchema(json.beginObject().field("name", layer.name), layer.schema);
  json.field("mark", layer.mark).fieldIf(layer.extent.has_value(), "extent", layer.extent);
  if (!layer.held.empty()) {
    json.key("held").beginArray();
    for (const HeldRegion& held : layer.held) {
      writePlace(json.beginObject().field("held_as", held.heldAs), held.region).endObject();
    }
    json.endArray();
  }
  json.endObject();
}

JsonWriter pageOfLayers(const std::vector<Layer>& layers, const PageRequest& page) {
  return pageOf(
      layers, page, [&](const Layer& layer) { return fmt::format("{:06}", &layer - layers.data()); },
      [](JsonWriter& json, const Layer& layer) { json.value(layer); });
}

}  // namespace tranca::api
