#include "tranca/client/gis/working/store/header.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>

#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

Json storedSchema(const LayerSchema& schema) {
  Json json = jsonOf(schema);
  json["name"] = "";
  for (std::size_t index = 0; index < schema.fields.size(); ++index)
    json["fields"][index]["serial"] = schema.fields[index].serial;
  return json;
}

LayerSchema storedSchemaFrom(const Json& json) {
  LayerSchema schema = layerFrom(json).schema;
  for (std::size_t index = 0; index < schema.fields.size(); ++index)
    schema.fields[index].serial = json.at("fields").at(index).at("serial");
  return schema;
}

Json storedLayer(const TrackedLayer& layer) {
  Json json{{"key", layer.key.value},          {"name", layer.name}, {"schema", storedSchema(layer.schema)},
            {"last_serial", layer.lastSerial}, {"mark", layer.mark}, {"areas", Json::array()},
            {"saved_as_new", layer.savedAsNew}};
  for (const Box& area : layer.areas) json["areas"].push_back({area.west, area.south, area.east, area.north});
  if (layer.ids) json["ids"] = {layer.ids->first.value, layer.ids->last.value};
  if (layer.checkedInSchema) json["checked_in_schema"] = storedSchema(*layer.checkedInSchema);
  return json;
}

TrackedLayer storedLayerFrom(const Json& json) {
  TrackedLayer layer{.key = LayerKey{json.at("key").get<std::int64_t>()},
                     .name = json.at("name"),
                     .schema = storedSchemaFrom(json.at("schema")),
                     .lastSerial = json.at("last_serial"),
                     .mark = json.at("mark"),
                     .savedAsNew = json.at("saved_as_new")};
  for (const Json& area : json.at("areas"))
    layer.areas.push_back({area.at(0), area.at(1), area.at(2), area.at(3)});
  if (json.contains("ids")) {
    const auto ends = json.at("ids").get<std::array<std::int64_t, 2>>();
    layer.ids = {FeatureId{ends[0]}, FeatureId{ends[1]}};
  }
  if (json.contains("checked_in_schema"))
    layer.checkedInSchema = storedSchemaFrom(json.at("checked_in_schema"));
  return layer;
}

Json storedLog(const LogState& log) { return {log.token, log.schemaVersion, log.length}; }

LogState storedLogFrom(const Json& json) { return {json.at(0), json.at(1), json.at(2)}; }

Json storedStamp(const Stamp& stamp) { return {stamp.size, stamp.inode, stamp.modified, stamp.changed}; }

Stamp storedStampFrom(const Json& json) { return {json.at(0), json.at(1), json.at(2), json.at(3)}; }

}  // namespace

TrackedLayer* Header::find(std::string_view name) {
  const auto found = std::ranges::find(layers, name, &TrackedLayer::name);
  return found == layers.end() ? nullptr : &*found;
}

void LayerCounts::count(FeatureChangeKind kind, std::int64_t features) {
  if (kind == FeatureChangeKind::inserted) inserted += features;
  if (kind == FeatureChangeKind::updated) updated += features;
  if (kind == FeatureChangeKind::deleted) deleted += features;
}

Json jsonOf(const Header& header) {
  Json json{
      {"layers", Json::array()}, {"last_key", header.lastKey.value}, {"log", storedLog(header.logStart)}};
  for (const TrackedLayer& layer : header.layers) json["layers"].push_back(storedLayer(layer));
  return json;
}

Header headerFrom(const Json& header) {
  Header read{{}, LayerKey{header.at("last_key").get<std::int64_t>()}, storedLogFrom(header.at("log"))};
  for (const Json& layer : header.at("layers")) read.layers.push_back(storedLayerFrom(layer));
  return read;
}

Json jsonOf(const LayerCounts& counts) {
  return {{"layer", counts.layer},
          {"schema", nameOf(counts.schema)},
          {"inserted", counts.inserted},
          {"updated", counts.updated},
          {"deleted", counts.deleted}};
}

Json jsonOf(const Look& look) {
  Json json{{"file", storedStamp(look.stamps.file)},
            {"wal", storedStamp(look.stamps.wal)},
            {"conclusive", look.conclusive},
            {"log", storedLog(look.log)},
            {"edits", Json::array()}};
  for (const LayerCounts& counts : look.edits) json["edits"].push_back(jsonOf(counts));
  return json;
}

LayerCounts countsFrom(const Json& counts) {
  return {counts.at("layer"), parseName<SchemaEdit>(counts.at("schema").get<std::string>()).value(),
          counts.at("inserted"), counts.at("updated"), counts.at("deleted")};
}

Look lookFrom(const Json& look) {
  Look read{{storedStampFrom(look.at("file")), storedStampFrom(look.at("wal"))},
            look.at("conclusive"),
            storedLogFrom(look.at("log"))};
  for (const Json& each : look.at("edits")) read.edits.push_back(countsFrom(each));
  return read;
}

std::string describe(const LayerCounts& counts) {
  std::vector<std::string> parts;
  if (counts.schema == SchemaEdit::changed)
    parts.emplace_back("schema changed");
  else if (counts.schema != SchemaEdit::none)
    parts.push_back(fmt::format("layer {}", nameOf(counts.schema)));
  if (counts.inserted > 0) parts.push_back(fmt::format("{} inserted", counts.inserted));
  if (counts.updated > 0) parts.push_back(fmt::format("{} updated", counts.updated));
  if (counts.deleted > 0) parts.push_back(fmt::format("{} deleted", counts.deleted));
  return fmt::format("{}: {}", counts.layer, listed(parts));
}

}  // namespace tranca::client
