#include "tranca/client/gis/remote/feature_json.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <limits>

#include "tranca/client/remote/records.hpp"
#include "tranca/model/bytes/base64.hpp"

namespace tranca::client {
namespace {

bool hasValue(const Json& record, const char* field) {
  return record.contains(field) && !record.at(field).is_null();
}

std::optional<Box> boxIn(const Json& record, const char* field) {
  if (!hasValue(record, field)) return std::nullopt;
  const auto sides = record.at(field).get<std::array<double, 4>>();
  return Box{sides[0], sides[1], sides[2], sides[3]};
}

template <class Enum>
Enum wordIn(const Json& record, const char* field) {
  return parseName<Enum>(record.at(field).get<std::string>()).value();
}

Value valueFrom(const Json& value, FieldType type) {
  if (value.is_null()) return {};
  if (type == FieldType::boolean) return std::int64_t{value.get<bool>() ? 1 : 0};
  if (widens(type, FieldType::int64)) return value.get<std::int64_t>();
  if (type == FieldType::blob) return fromBase64(value.get_ref<const std::string&>()).value();
  if (!widens(type, FieldType::float64)) return value.get<std::string>();
  if (value.is_number()) return value.get<double>();
  constexpr double infinity = std::numeric_limits<double>::infinity();
  return value == "NaN" ? std::nan("") : value == "Infinity" ? infinity : -infinity;
}

LayerSchema schemaFrom(const Json& layer) {
  LayerSchema schema{.title = textOf(layer, "title"), .description = textOf(layer, "description")};
  schema.idColumn = layer.value("id_column", schema.idColumn);
  schema.geometryColumn = layer.value("geometry_column", schema.geometryColumn);
  if (hasValue(layer, "geometry_type"))
    schema.geometry = {wordIn<GeometryKind>(layer, "geometry_type"), layer.value("z", false),
                       layer.value("m", false)};
  if (hasValue(layer, "crs")) schema.crs = {textOf(layer.at("crs"), "id"), textOf(layer.at("crs"), "wkt")};
  for (const Json& field : layer.at("fields")) {
    schema.fields.push_back({field.at("name").get<std::string>(), wordIn<FieldType>(field, "type"),
                             field.value("width", 0), field.value("precision", 0)});
  }
  return schema;
}

}  // namespace

Layer layerFrom(const Json& layer) {
  Layer result{layer.at("name").get<std::string>(), schemaFrom(layer), textOf(layer, "mark"),
               boxIn(layer, "extent")};
  for (Json held : layer.value("held", Json::array())) {
    held["layer"] = result.name;
    result.held.push_back({regionFrom(held).value(), wordIn<HeldAs>(held, "held_as")});
  }
  return result;
}

FeatureVersion featureFrom(const Json& feature, const std::shared_ptr<const LayerSchema>& schema) {
  FeatureVersion version{.id = FeatureId{feature.at("id").get<std::int64_t>()},
                         .number = VersionNumber{feature.value<std::int64_t>("version", 0)},
                         .deleted = feature.value("deleted", false),
                         .schema = schema};
  if (hasValue(feature, "held_as")) version.heldAs = wordIn<HeldAs>(feature, "held_as");
  if (version.deleted) return version;
  if (hasValue(feature, "wkb"))
    version.state.geometry =
        Geometry::trusted(fromBase64(feature.at("wkb").get_ref<const std::string&>()).value());
  const Json& properties = feature.at("properties");
  for (const Field& field : schema->fields) {
    const auto value = properties.find(field.name);
    version.state.values.push_back(value == properties.end() ? Value{} : valueFrom(*value, field.type));
  }
  return version;
}

std::optional<Region> regionFrom(const Json& record) {
  if (!hasValue(record, "layer")) return std::nullopt;
  Region region{textOf(record, "layer"), boxIn(record, "bbox")};
  if (hasValue(record, "feature")) region.feature = FeatureId{record.at("feature").get<std::int64_t>()};
  return region;
}

Json jsonOf(const LayerSchema& schema) {
  Json json{{"fields", Json::array()},
            {"id_column", schema.idColumn},
            {"geometry_column", schema.geometryColumn},
            {"title", schema.title},
            {"description", schema.description}};
  if (const auto& type = schema.geometry)
    json.update({{"geometry_type", nameOf(type->kind)}, {"z", type->z}, {"m", type->m}});
  if (schema.crs) json["crs"] = {{"wkt", schema.crs->wkt}};
  if (schema.crs && !schema.crs->id.empty()) json["crs"]["id"] = schema.crs->id;
  for (const Field& field : schema.fields) {
    json["fields"].push_back({{"name", field.name},
                              {"type", nameOf(field.type)},
                              {"width", field.width},
                              {"precision", field.precision}});
  }
  return json;
}

Json jsonOf(const Value& value, FieldType type) {
  if (const auto* integer = std::get_if<std::int64_t>(&value))
    return type == FieldType::boolean ? Json(*integer != 0) : Json(*integer);
  if (const auto* text = std::get_if<std::string>(&value))
    return type == FieldType::blob ? toBase64(*text) : *text;
  const auto* number = std::get_if<double>(&value);
  if (number == nullptr) return nullptr;
  if (std::isfinite(*number)) return *number;
  return std::isnan(*number) ? "NaN" : *number > 0 ? "Infinity" : "-Infinity";
}

Json jsonOf(const FeatureWrite& write, const LayerSchema& schema) {
  Json operation = Json::object();
  operation["op"] = nameOf(write.op);
  if (write.id) operation["id"] = write.id->value;
  if (write.base) operation["base"] = write.base->value;
  if (write.geometry)
    operation["wkb"] = write.geometry->null() ? Json() : Json(toBase64(write.geometry->wkb()));
  if (write.properties.empty()) return operation;
  Json& properties = operation["properties"];
  for (const auto& [name, value] : write.properties)
    properties[name] = jsonOf(value, schema.fields[schema.indexOf(name).value()].type);
  return operation;
}

void putRegion(Json& record, const Region& region) {
  if (!region.layer.empty()) record["layer"] = region.layer;
  if (const auto& box = region.area) record["bbox"] = {box->west, box->south, box->east, box->north};
  if (region.feature) record["feature"] = region.feature->value;
}

}  // namespace tranca::client
