#include "tranca/client/gis/working/recovering.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/gis/working/edits/finding.hpp"
#include "tranca/client/gis/working/edits/schema_match.hpp"
#include "tranca/client/gis/working/showing/changes.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"
#include "tranca/client/gis/working/updating/receiving.hpp"

namespace tranca::client {
namespace {

Route routeOfChangeset(Workbench& bench, const Json& changeset) {
  return bench.workspace(workspaceOf(transactionFrom(changeset.at("workspace")))) / "discarded-features" /
         textOf(changeset, "id");
}

void fetchChangeset(Workbench& bench, WorkingCopy& copy, const Json& changeset, Incoming& incoming) {
  const std::string layer = textOf(changeset, "layer");
  const auto refuseAsGone = [&](const std::string& what) {
    refuse(ErrorCode::notFound,
           "The discarded work needs {}, which '{}' does not have. Add and save that, or get the work as "
           "GeoJSON with --to FILE.",
           what, copy.path());
  };
  const TrackedLayer* tracked = copy.ledger().header().find(layer);
  if (tracked == nullptr) return refuseAsGone(fmt::format("the layer '{}'", layer));
  const auto schema = std::make_shared<const LayerSchema>(tracked->schema);
  bench.server().forEach(routeOfChangeset(bench, changeset).with("geometry", "wkb"),
                         [&](const Json& feature) {
                           const Json properties = feature.value("properties", Json());
                           for (const auto& [field, value] : properties.items()) {
                             if (!value.is_null() && !schema->indexOf(field))
                               refuseAsGone(fmt::format("the field '{}' of layer '{}'", field, layer));
                           }
                           incoming.add(layer, featureFrom(feature, schema));
                         });
}

std::size_t writeAsEdits(WorkingCopy& copy, GeoPackage& package, const TrackedLayer& tracked,
                         Incoming& incoming) {
  const FileLayer table = tableOf(package, copy, tracked.name);
  const LayerSchema local = matchTable(tracked, table).schema;
  std::size_t written = 0;
  incoming.forEach(tracked.name, [&](IncomingFeature& feature) {
    const auto row = package.find(table, feature.id);
    const auto mine = row ? std::optional(RowPrint(local, *row)) : std::nullopt;
    if (sameState(mine,
                  feature.state ? std::optional(RowPrint(tracked.schema, *feature.state)) : std::nullopt,
                  local))
      return;
    if (!sameState(mine, printOf(copy.ledger().base(tracked.key, feature.id)), local)) {
      fail(Fault::localChanges,
           "Feature {} of layer '{}' has an edit that recovering would overwrite. Save or restore it, or "
           "give --to FILE.",
           feature.id.value, tracked.name);
    }
    feature.state ? package.put(table, feature.id, rowFor(table, tracked.schema, std::move(*feature.state)))
                  : package.erase(table, feature.id);
    ++written;
  });
  return written;
}

}  // namespace

std::size_t recoverFeatures(Workbench& bench, const Entry& entry, const Json& changesets) {
  WorkingCopy copy(bench.folder(), entry);
  Incoming incoming;
  for (const Json& changeset : changesets) fetchChangeset(bench, copy, changeset, incoming);
  const WritePermission permission(copy.file());
  GeoPackage package(copy.file(), GeoPackage::Access::update);
  std::size_t written = 0;
  for (const TrackedLayer& tracked : copy.ledger().header().layers) {
    if (incoming.highestId(tracked.name)) written += writeAsEdits(copy, package, tracked, incoming);
  }
  package.commit();
  return written;
}

Json discardedAsGeoJson(Workbench& bench, const Json& changesets) {
  Json features = Json::array();
  std::optional<CoordinateSystem> crs;
  const ObjectId object = objectFrom(changesets.at(0).at("object"));
  const auto layers =
      bench.view().only({object}).at(object) ? remoteDataset(bench, object).layers() : std::vector<Layer>{};
  for (const Json& changeset : changesets) {
    const auto layer = std::ranges::find(layers, textOf(changeset, "layer"), &Layer::name);
    if (layer != layers.end() && layer->schema.crs) crs = layer->schema.crs;
    bench.server().forEach(routeOfChangeset(bench, changeset), [&](Json& feature) {
      feature["properties"].update(
          {{"_layer", changeset.at("layer")}, {"_deleted", feature.value("deleted", false)}});
      features.push_back({{"type", "Feature"},
                          {"id", feature.at("id")},
                          {"geometry", feature["geometry"]},
                          {"properties", feature.at("properties")}});
    });
  }
  return featureCollection(std::move(features), crs);
}

}  // namespace tranca::client
