#include "tranca/client/gis/working/showing/unsaved.hpp"

#include <cpl_conv.h>
#include <nlohmann/json.hpp>
#include <ogr_api.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <utility>

#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/gis/working/edits/finding.hpp"
#include "tranca/client/gis/working/edits/schema_match.hpp"
#include "tranca/client/gis/working/updating/receiving.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

/// To look at: GeoJSON has no curves and no M.
Json shownGeometry(const Geometry& geometry) {
  if (geometry.null()) return nullptr;
  const OgrGeometry linear(TRANCA_GDAL(OGR_G_GetLinearGeometry)(geometry.toOgr().get(), 0, nullptr));
  std::string digits = "SIGNIFICANT_FIGURES=17";
  std::array<char*, 2> options{digits.data(), nullptr};
  const std::unique_ptr<char, void (*)(void*)> text(
      TRANCA_GDAL(OGR_G_ExportToJsonEx)(linear.get(), options.data()), TRANCA_GDAL(VSIFree));
  const Json json = text ? Json::parse(text.get(), nullptr, false) : Json();
  return json.is_object() ? json : Json();
}

Json shownFeature(FeatureId id, const LayerSchema& schema, const Feature& feature) {
  Json json{{"type", "Feature"},
            {"id", id.value},
            {"geometry", shownGeometry(feature.geometry)},
            {"properties", Json::object()}};
  for (std::size_t index = 0; index < schema.fields.size(); ++index)
    json["properties"][schema.fields[index].name] =
        jsonOf(feature.values.at(index), schema.fields[index].type);
  return json;
}

Json shownChange(const std::string& layer, FeatureId id, FeatureChangeKind kind) {
  return {{"layer", layer},   {"id", id.value},          {"change", nameOf(kind)},   {"before", nullptr},
          {"after", nullptr}, {"fields", Json::array()}, {"geometry_changed", false}};
}

/// The ledger has only hashes, so the values come from the server: from the history if it has moved on.
std::map<FeatureId, Json> basesOnServer(Workbench& bench, WorkingCopy& copy, const TrackedLayer& tracked,
                                        const std::set<FeatureId>& ids) {
  std::map<FeatureId, Json> bases;
  const RemoteDataset remote = remoteDataset(bench, copy.object());
  for (const Layer& layer : remote.layers()) {
    if (layer.name != tracked.name) continue;
    const Route features = bench.workspace() / "objects" / copy.object() / "layers" / layer.name / "features";
    remote.forEachOf(layer, ids, [&](const FeatureVersion& feature) {
      const VersionNumber number = copy.ledger().base(tracked.key, feature.id).value().version;
      if (!feature.deleted)
        (bases[feature.id] = shownFeature(feature.id, layer.schema, feature.state))["version"] =
            feature.number.value;
      if (!feature.deleted && feature.number == number) return;
      try {
        bench.server().forEach(features / std::to_string(feature.id.value) / "versions", [&](Json& version) {
          if (numberFrom(version) == number) bases[feature.id] = std::move(version);
        });
      } catch (const Failure& failure) {
        if (!failure.is(ErrorCode::notFound)) throw;  // Its base was aborted.
      }
    });
  }
  return bases;
}

void addEditedRows(Workbench& bench, WorkingCopy& copy, const TrackedLayer& tracked, Json& changes) {
  const std::size_t start = changes.size();
  std::set<FeatureId> based;
  {
    const GeoPackage package(copy.file(), GeoPackage::Access::read);
    const FileLayer table = tableOf(package, copy, tracked.name);
    const LayerSchema schema = matchTable(tracked, table).schema;
    for (const FeatureId id : copy.ledger().edits(tracked.key)) {
      const auto row = package.find(table, id);
      const auto print = row ? std::optional(RowPrint(schema, *row)) : std::nullopt;
      const auto base = printOf(copy.ledger().base(tracked.key, id));
      const auto kind = editBetween(base, print, schema);
      if (!kind) continue;
      Json& change = changes.emplace_back(shownChange(tracked.name, id, *kind));
      if (row) change["after"] = shownFeature(id, schema, *row);
      if (base) based.insert(id);
      if (!base || !print) continue;
      change["geometry_changed"] = !print->sameGeometry(*base);
      for (const Field& field : schema.fields) {
        if (!print->sameValue(*base, field)) change["fields"].push_back(field.name);
      }
    }
  }
  auto bases = basesOnServer(bench, copy, tracked, based);
  for (std::size_t index = start; index < changes.size(); ++index)
    changes[index]["before"] = std::move(bases[FeatureId{changes[index].at("id").get<std::int64_t>()}]);
}

void addNewTable(WorkingCopy& copy, const std::string& layer, Json& changes) {
  const GeoPackage package(copy.file(), GeoPackage::Access::read);
  const FileLayer table = tableOf(package, copy, layer);
  package.forEach(table, [&](FeatureId id, const Feature& row) {
    changes.emplace_back(shownChange(layer, id, FeatureChangeKind::inserted))["after"] =
        shownFeature(id, table.schema, row);
  });
}

Json shownSchemaChange(const std::string& layer, SchemaEdit edit, const SchemaMatch& match = {}) {
  Json change{
      {"layer", layer}, {"schema", nameOf(edit)}, {"added", Json::array()}, {"dropped", Json::array()}};
  for (const Field& field : match.added) change["added"].push_back(field.name);
  for (const Field& field : match.lost) change["dropped"].push_back(field.name);
  return change;
}

}  // namespace

Json unsavedChanges(Workbench& bench, const Entry& entry, const std::string& layer) {
  WorkingCopy copy(bench.folder(), entry);
  Json changes = Json::array();
  for (const LayerCounts& edit : findEdits(copy).edits) {
    if ((!layer.empty() && edit.layer != layer) || edit.schema == SchemaEdit::dropped) continue;
    const TrackedLayer* tracked = copy.ledger().header().find(edit.layer);
    tracked == nullptr ? addNewTable(copy, edit.layer, changes)
                       : addEditedRows(bench, copy, *tracked, changes);
  }
  return changes;
}

Json unsavedSchemaChanges(Workbench& bench, const Entry& entry) {
  WorkingCopy copy(bench.folder(), entry);
  Json changes = Json::array();
  for (const LayerCounts& edit : findEdits(copy).edits) {
    if (edit.schema == SchemaEdit::none) continue;
    SchemaMatch match;
    if (edit.schema == SchemaEdit::changed)
      match = matchTable(*copy.ledger().header().find(edit.layer),
                         tableOf(GeoPackage(copy.file(), GeoPackage::Access::read), copy, edit.layer));
    changes.push_back(shownSchemaChange(edit.layer, edit.schema, match));
  }
  return changes;
}

Json schemaChanges(const std::vector<Layer>& before, const std::vector<Layer>& after) {
  Json changes = Json::array();
  for (const Layer& layer : before) {
    if (std::ranges::count(after, layer.name, &Layer::name) == 0)
      changes.push_back(shownSchemaChange(layer.name, SchemaEdit::dropped));
  }
  for (const Layer& layer : after) {
    const auto old = std::ranges::find(before, layer.name, &Layer::name);
    if (old == before.end()) {
      changes.push_back(shownSchemaChange(layer.name, SchemaEdit::added));
    } else if (const SchemaMatch match = matchServer({.schema = old->schema}, layer.schema);
               match.changed()) {
      changes.push_back(shownSchemaChange(layer.name, SchemaEdit::changed, match));
    }
  }
  return changes;
}

}  // namespace tranca::client
