#include "tranca/workspace/gis/footprint.hpp"

#include <fmt/format.h>

#include <utility>

#include "tranca/model/error.hpp"

namespace tranca::workspace {
namespace {

LayerView onlyLayerFor(const View& view, const Version& dataset, const Region& region) {
  auto layers = layersOf(view, dataset.id.object);
  if (region.area) std::erase_if(layers, [](const LayerView& layer) { return !layer.schema()->geometry; });
  if (layers.size() == 1) return std::move(layers.front());
  if (layers.empty()) {
    refuse(ErrorCode::invalidRequest, "'{}' has no layer{}. Lock the dataset as a whole.",
           dataset.state.path.text(), region.area ? " with geometry" : "");
  }
  std::vector<std::string> names;
  names.reserve(layers.size());
  for (const LayerView& layer : layers) names.push_back("'" + layer.record().name + "'");
  refuse(ErrorCode::invalidRequest, "'{}' has several layers. Say which layer is meant: {}.",
         dataset.state.path.text(), fmt::join(names, ", "));
}

}  // namespace

std::optional<TransactionId> holderOf(const Berth& berth, Revision revision) {
  if (berth.overlay()) return revision > berth.began ? berth.lender : std::nullopt;
  return berth.workspace == publicWorkspace ? std::nullopt : std::optional{transactionOf(berth.workspace)};
}

Footprint::Footprint(Store& store, LayerId layer, FeatureId id) : store_(&store) {
  store.features.scan(layer, id, [&](const FeatureRow& row) {
    const bool published = row.workspace == publicWorkspace;
    if (published || holderOf(row, row.revision)) rows_.push_back(row);
    return !published;
  });
}

bool Footprint::meets(const View& view, const Box& box) const {
  bool superseded = false;
  return std::ranges::any_of(rows_, [&](const FeatureRow& row) {
    if (!row.overlay() && view.includes(row.workspace) && std::exchange(superseded, true)) return false;
    return row.reach && row.reach->meets(box) && store_->features.geometryOf(row.row).meets(box);
  });
}

Share::Share(LayerRecord layer, const std::vector<Region>& regions) : layer_(std::move(layer)) {
  for (const Region& region : regions) {
    if (region.layer != layer_.name) continue;
    whole_ = whole_ || region.wholeLayer();
    if (region.area) areas_.push_back(*region.area);
    if (region.feature) features_.insert(*region.feature);
  }
}

std::vector<Region> Share::regions() const {
  if (whole_) return {{layer_.name}};
  std::vector<Region> regions;
  regions.reserve(areas_.size() + features_.size());
  for (const Box& area : areas_) regions.push_back({layer_.name, area});
  for (const FeatureId id : features_) regions.push_back({layer_.name, std::nullopt, id});
  return regions;
}

bool Share::takes(FeatureId id, const Geometry& geometry) const {
  return whole_ || features_.contains(id) ||
         std::ranges::any_of(areas_, [&](const Box& area) { return geometry.meets(area); });
}

bool Share::takes(FeatureId id, const View& view) const {
  if (whole_ || features_.contains(id)) return true;
  if (areas_.empty()) return false;
  const Footprint footprint(view.store(), layer_.id, id);
  return std::ranges::any_of(areas_, [&](const Box& area) { return footprint.meets(view, area); });
}

bool Share::overlaps(const Region& region, const View& view) const {
  if (region.layer != layer_.name || empty()) return false;
  if (whole_ || region.wholeLayer()) return true;
  if (region.feature) return takes(*region.feature, view);
  const auto isMet = [&](FeatureId id) {
    return Footprint(view.store(), layer_.id, id).meets(view, *region.area);
  };
  return std::ranges::any_of(areas_, [&](const Box& area) { return area.overlaps(*region.area); }) ||
         std::ranges::any_of(features_, isMet);
}

std::vector<Share> sharesOf(Store& store, ObjectId dataset, const std::vector<Region>& regions) {
  std::vector<Share> shares;
  for (const LayerRecord& layer : store.layers.of(dataset)) {
    Share share = regions.empty() ? Share(layer, {{layer.name}}) : Share(layer, regions);
    if (!share.empty()) shares.push_back(std::move(share));
  }
  return shares;
}

Region resolveRegion(const View& view, const Version& dataset, Region region) {
  requireDataset(dataset);
  if (region.area && region.feature)
    refuse(ErrorCode::invalidRequest, "Name an area or a feature, and not both.");
  if (region.area && !region.area->overlaps(*region.area)) {
    refuse(
        ErrorCode::invalidRequest,
        "The box {} encloses nothing. Give west, south, east, north, in the layer's coordinates; across the "
        "antimeridian, give two boxes.",
        toString(*region.area));
  }
  const LayerView layer =
      region.layer.empty() ? onlyLayerFor(view, dataset, region) : layerNamed(view, dataset, region.layer);
  region.layer = layer.record().name;
  if (region.area && !layer.schema()->geometry) {
    refuse(ErrorCode::invalidRequest,
           "The layer '{}' has no geometry, and so no areas. Name the whole layer, or a feature.",
           region.layer);
  }
  return region;
}

}  // namespace tranca::workspace
