#include "tranca/api/ogc/item_edit.hpp"

#include <set>

#include "tranca/api/gis/geojson.hpp"
#include "tranca/api/gis/properties.hpp"
#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

Projection projectionOfBody(const LayerSchema& schema, std::optional<std::string_view> contentCrs) {
  std::optional<std::string> uri(contentCrs);
  if (uri) std::erase_if(*uri, [](char c) { return c == '<' || c == '>'; });
  return OfferedSystems(schema).projection(uri, "header Content-Crs");
}

}  // namespace

ItemEdit::ItemEdit(JsonValue body, const LayerSchema& schema, std::optional<std::string_view> contentCrs)
    : fields_(body.object({"type", "id", "geometry", "properties", "bbox", "links", "geometry_error"})),
      schema_(schema),
      projection_(projectionOfBody(schema, contentCrs)) {
  if (const auto type = fields_.find("type")) type->choice(words("Feature"));
}

FeatureWrite ItemEdit::insertion() const {
  fields_.require("type");
  FeatureWrite write{.op = FeatureOp::insert, .properties = properties()};
  if (const auto geometry = fields_.find("geometry")) write.geometry = stored(geometry->as<Geometry>());
  return write;
}

FeatureWrite ItemEdit::replacement(const FeatureVersion& present) const {
  // GeoJSON demands all three, and to take a missing one for null would wipe it.
  for (const std::string_view name : {"type", "geometry", "properties"}) fields_.at(name);
  FeatureWrite write = updateOf(present);
  nullTheRest(write);
  return write;
}

FeatureWrite ItemEdit::patch(const FeatureVersion& present) const {
  FeatureWrite write = updateOf(present);
  if (fields_.findEvenNull("properties") && !fields_.find("properties")) nullTheRest(write);
  return write;
}

FeatureWrite ItemEdit::updateOf(const FeatureVersion& present) const {
  if (const auto id = fields_.find("id")) {
    const bool same = id->type() == JsonType::string ? id->string() == std::to_string(present.id.value)
                                                     : id->as<FeatureId>() == present.id;
    if (!same) id->reject("is not the one in the URL, and an id never changes. Leave it out");
  }
  FeatureWrite write{.op = FeatureOp::update, .id = present.id, .properties = properties()};
  const auto value = fields_.findEvenNull("geometry");
  if (!value) return write;
  const Geometry shown =
      projection_.shown(present.state.geometry, projection_.outward()).value_or(Geometry{});
  Geometry stated = readGeoJson(*value, shown);
  // A geometry that comes back as it was served stays as it is, with its curves, M and last bits.
  if (toJson(stated) != toJson(shown)) write.geometry = stored(std::move(stated));
  return write;
}

std::vector<std::pair<std::string, Value>> ItemEdit::properties() const {
  const auto stated = fields_.find("properties");
  if (!stated) return {};
  return PropertyReader(schema_).read(*stated);
}

void ItemEdit::nullTheRest(FeatureWrite& write) const {
  std::set<std::string> stated;
  for (const auto& property : write.properties) stated.insert(property.first);
  for (const Field& field : schema_.fields) {
    if (!stated.contains(field.name)) write.properties.emplace_back(field.name, Value{});
  }
}

Geometry ItemEdit::stored(Geometry stated) const {
  Geometry eastFirst = projection_.reordered(std::move(stated));
  const auto bounds = eastFirst.envelope();
  const bool offTheGlobe = projection_.degrees && bounds && !Box{-360, -90, 360, 90}.contains(*bounds);
  if (auto geometry = offTheGlobe ? std::nullopt : projection_.inward()(std::move(eastFirst)))
    return std::move(*geometry);
  fields_.at("geometry")
      .reject(fmt::format("has no place in the layer when it is read as {}, with {} first. Correct it, or "
                          "state its system in Content-Crs",
                          projection_.uri, projection_.northFirst ? "north" : "east"));
}

}  // namespace tranca::api
