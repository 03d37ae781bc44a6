#include "tranca/client/gis/working/updating/fetching.hpp"

#include <algorithm>
#include <cstdint>
#include <string>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

/// Fewer ids than this are no range to start a day's work with.
constexpr std::int64_t fewIds = 100'000;

bool discardsLayer(const FetchWish& wish, const std::string& layer) {
  return wish.discard && !wish.discard->feature &&
         (wish.discard->layer.empty() || wish.discard->layer == layer);
}

bool hasSchemaEdit(const FetchWish& wish, const std::string& layer) {
  const auto found = std::ranges::find(wish.edits, layer, &LayerCounts::layer);
  return found != wish.edits.end() && found->schema != SchemaEdit::none;
}

/// Adds the areas that the layer lacks, and returns them.
std::vector<Box> widenAreas(TrackedLayer& layer, const FetchWish& wish) {
  if (!wish.limit || !layer.schema.geometry) {
    layer.areas.clear();
    return {};
  }
  std::vector<Box> added;
  const auto add = [&](const Box& box) {
    if (std::ranges::any_of(layer.areas, [&](const Box& area) { return area.contains(box); })) return;
    layer.areas.push_back(box);
    added.push_back(box);
  };
  add(*wish.limit);
  for (const Region& region : wish.held) {
    if (region.layer == layer.name && region.area) add(*region.area);
  }
  return added;
}

void fetchWhole(const RemoteDataset& remote, const Layer& layer, const TrackedLayer& next,
                Incoming& incoming) {
  const auto keep = [&](const FeatureVersion& feature) { incoming.add(layer.name, feature); };
  if (next.areas.empty()) remote.forEach(layer, {}, keep);
  for (const Box& area : next.areas) remote.forEach(layer, {.box = area}, keep);
}

/// Fetches for a table that stays, and keeps only what differs from the bases.
class PatchFetcher {
 public:
  PatchFetcher(Ledger& ledger, LayerUpdate& update, Incoming& incoming)
      : ledger_(&ledger), update_(&update), incoming_(&incoming), doubts_(update.discarded) {
    for (const FeatureId id : ledger.ids("SELECT id FROM doubts WHERE layer = ?", update.next.key))
      doubts_.insert(id);
  }

  void fetch(const RemoteDataset& remote, const Layer& layer, const std::vector<Box>& newAreas) {
    const auto visit = [&](const FeatureVersion& feature) { offer(feature); };
    for (const Box& area : newAreas) remote.forEach(layer, {.box = area}, visit);
    if (layer.mark != update_->next.mark) remote.forEach(layer, {.since = update_->next.mark}, visit);
    remote.forEachOf(layer, std::set(doubts_), visit);
  }

 private:
  void offer(const FeatureVersion& feature) {
    const TrackedLayer& layer = update_->next;
    const bool doubted = doubts_.erase(feature.id) > 0;
    const auto base = ledger_->base(layer.key, feature.id);
    if (!base && !doubted && !isInAreas(feature)) return;
    const auto print = feature.deleted ? std::nullopt : std::optional(RowPrint(layer.schema, feature.state));
    if (update_->discarded.contains(feature.id) || !sameState(printOf(base), print, layer.schema)) {
      update_->touchesFile = true;
      return incoming_->add(layer.name, feature);
    }
    if (base && base->version != feature.number)
      ledger_->setBase(layer.key, feature.id, FeatureBase{feature.number, base->print});
    if (doubted)
      ledger_->sql().run("DELETE FROM doubts WHERE layer = ? AND id = ?", layer.key.value, feature.id.value);
  }

  bool isInAreas(const FeatureVersion& feature) const {
    const std::vector<Box>& areas = update_->next.areas;
    return areas.empty() ||
           std::ranges::any_of(areas, [&](const Box& area) { return feature.state.geometry.meets(area); });
  }

  Ledger* ledger_;
  LayerUpdate* update_;
  Incoming* incoming_;
  std::set<FeatureId> doubts_;
};

std::set<FeatureId> editsToDiscard(Ledger& ledger, const LayerUpdate& update, const FetchWish& wish) {
  std::set<FeatureId> ids;
  if (!wish.discard) return ids;
  const bool ofThisLayer = wish.discard->layer.empty() || wish.discard->layer == update.next.name;
  for (const FeatureId id : ledger.edits(update.next.key)) {
    if (update.discardsAll || (ofThisLayer && wish.discard->feature == id)) ids.insert(id);
  }
  return ids;
}

/// The layers that the server no longer has, and new ones that are to be discarded.
std::vector<LayerUpdate> planDrops(Header& header, const std::vector<Layer>& layers, const FetchWish& wish) {
  std::set<std::string> names;
  for (const TrackedLayer& tracked : header.layers) names.insert(tracked.name);
  for (const LayerCounts& edit : wish.edits) {
    if (discardsLayer(wish, edit.layer)) names.insert(edit.layer);
  }
  for (const Layer& layer : layers) names.erase(layer.name);
  std::vector<LayerUpdate> drops;
  drops.reserve(names.size());
  for (const std::string& name : names)
    drops.push_back({.action = LayerUpdate::Action::drop,
                     .next = {.name = name},
                     .discardsAll = discardsLayer(wish, name)});
  return drops;
}

}  // namespace

LayerUpdate planLayer(Header& header, const Layer& layer, const FetchWish& wish) {
  const TrackedLayer* tracked = header.find(layer.name);
  LayerUpdate update{.next = tracked != nullptr ? *tracked : TrackedLayer{.name = layer.name},
                     .discardsAll = discardsLayer(wish, layer.name)};
  update.change = matchServer(update.next, layer.schema);
  // SQLite can add and drop a column, and not alter one.
  if (tracked == nullptr || update.change.reshaped || (update.discardsAll && hasSchemaEdit(wish, layer.name)))
    update.action = LayerUpdate::Action::make;
  update.touchesFile = update.action == LayerUpdate::Action::make || update.change.changed() ||
                       layer.schema.title != update.next.schema.title ||
                       layer.schema.description != update.next.schema.description;
  update.next.schema = update.change.schema;
  update.next.lastSerial = update.change.lastSerial;
  return update;
}

std::vector<LayerUpdate> fetchChanges(const RemoteDataset& remote, const std::vector<Layer>& layers,
                                      Ledger& ledger, const FetchWish& wish, Incoming& incoming) {
  std::vector<LayerUpdate> updates = planDrops(ledger.header(), layers, wish);
  for (const Layer& layer : layers) {
    LayerUpdate& update = updates.emplace_back(planLayer(ledger.header(), layer, wish));
    const std::vector<Box> newAreas = widenAreas(update.next, wish);
    if (update.action == LayerUpdate::Action::make) {
      fetchWhole(remote, layer, update.next, incoming);
    } else {
      update.discarded = editsToDiscard(ledger, update, wish);
      ledger.atomically([&] { PatchFetcher(ledger, update, incoming).fetch(remote, layer, newAreas); });
    }
    update.next.mark = layer.mark;
  }
  return updates;
}

void renewIds(const RemoteDataset& remote, Ledger& ledger, LayerUpdate& update, Incoming& incoming) {
  if (update.action == LayerUpdate::Action::drop) return;
  TrackedLayer& layer = update.next;
  // SQLite gives a new row an id above every id in the table, whatever sqlite_sequence says.
  const std::int64_t highest = std::max(
      incoming.highestId(layer.name).value_or(FeatureId{}).value,
      ledger.sql().integer("SELECT max(id) FROM bases WHERE layer = ?", layer.key.value).value_or(0));
  if (layer.ids && layer.ids->last.value - fewIds > std::max(highest, layer.ids->first.value)) return;
  try {
    layer.ids = remote.reserveIds(layer.name);
    update.touchesFile = true;
  } catch (const Failure& failure) {
    // A reader inserts nothing, and a layer whose ids are used up can still be edited.
    if (failure.mayPass() || failure.is(Fault::badAnswer)) throw;
  }
}

}  // namespace tranca::client
