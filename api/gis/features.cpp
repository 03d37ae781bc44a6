#include "tranca/api/gis/features.hpp"

#include "tranca/api/gis/geojson.hpp"
#include "tranca/api/wire/requests.hpp"
#include "tranca/model/bytes/base64.hpp"

namespace tranca::api {
namespace {

JsonObject fieldsOfWrite(JsonValue value, FeatureOp op) {
  if (op == FeatureOp::erase) return value.object({"op", "id", "base"});
  if (op == FeatureOp::insert) return value.object({"op", "id", "geometry", "wkb", "properties"});
  return value.object({"op", "id", "base", "geometry", "wkb", "properties"});
}

std::optional<Geometry> geometryOfWrite(const JsonObject& fields) {
  const auto geoJson = fields.find("geometry");
  if (const auto wkb = fields.find("wkb")) {
    if (geoJson) wkb->reject("stands in place of `geometry`. State only one of them");
    const auto bytes = fromBase64(wkb->string());
    if (!bytes || bytes->empty()) wkb->reject("must be well-known binary as base64, with padding, or null");
    return Geometry::fromWkb(*bytes);
  }
  if (geoJson) return geoJson->as<Geometry>();
  const bool cleared = fields.findEvenNull("geometry") || fields.findEvenNull("wkb");
  return cleared ? std::optional(Geometry{}) : std::nullopt;
}

JsonWriter& beginFeature(JsonWriter& json, const FeatureVersion& feature, GeometryForm form) {
  json.beginObject()
      .fieldIf(!feature.deleted, "type", "Feature")
      .field("id", feature.id)
      .field("version", feature.number)
      .fieldIf(feature.heldAs != HeldAs::own, "held_as", feature.heldAs);
  if (feature.deleted) return json.field("deleted", true);
  const Geometry& geometry = feature.state.geometry;
  if (form == GeometryForm::geojson) {
    json.field("geometry", geometry);
  } else {
    json.key("wkb").raw(geometry.null() ? "null" : '"' + toBase64(geometry.wkb()) + '"');
  }
  writeProperties(json.key("properties"), feature);
  return json;
}

}  // namespace

FeatureWrite readFeatureWrite(JsonValue value, const PropertyReader& properties) {
  const auto op = value.openObject().required<FeatureOp>("op");
  const JsonObject fields = fieldsOfWrite(value, op);
  if (op != FeatureOp::insert) fields.require("id");
  FeatureWrite write{op, fields.optional<FeatureId>("id"), fields.optional<VersionNumber>("base"),
                     geometryOfWrite(fields)};
  if (const auto stated = fields.find("properties")) write.properties = properties.read(*stated);
  return write;
}

GeometryForm geometryFormOf(const Parameters& given) {
  return given.word<GeometryForm>("geometry").value_or(GeometryForm::geojson);
}

PageRequest featurePageOf(const Parameters& given) {
  PageRequest page = given.page();
  page.limit = std::min(page.limit, maxFeaturesInPage);
  return page;
}

void writeFeature(JsonWriter& json, const FeatureVersion& feature, GeometryForm form) {
  beginFeature(json, feature, form).endObject();
}

void writeFeatureVersion(JsonWriter& json, const FeatureVersion& feature, GeometryForm form) {
  beginFeature(json, feature, form)
      .field("status", feature.status)
      .field("author", feature.author)
      .field("created", feature.created)
      .field("transaction", feature.transaction)
      .field("message", feature.message)
      .field("commit", feature.commit)
      .endObject();
}

void writeFeatureChange(JsonWriter& json, const FeatureChange& change, GeometryForm form) {
  const auto writeSide = [&](std::string_view name, const std::optional<FeatureVersion>& feature) {
    json.key(name);
    feature ? beginFeature(json, *feature, form).endObject() : json.raw("null");
  };
  json.beginObject().field("layer", change.layer).field("id", change.id).field("change", change.kind());
  writeSide("before", change.before);
  writeSide("after", change.after);
  json.field("fields", change.fields).field("geometry_changed", change.geometryChanged).endObject();
}

void writeJson(JsonWriter& json, const FeatureWritten& written) {
  json.beginObject()
      .field("id", written.id)
      .field("version", written.number)
      .field("changed", written.changed)
      .endObject();
}

void writeJson(JsonWriter& json, const DiscardedChangeset& changeset) {
  json.beginObject()
      .field("id", changeset.id)
      .field("object", changeset.object)
      .field("path", changeset.path)
      .field("layer", changeset.layer)
      .field("author", changeset.author)
      .field("discarded", changeset.discarded)
      .endObject();
}

}  // namespace tranca::api
