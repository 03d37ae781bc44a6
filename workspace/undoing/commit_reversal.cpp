#include "tranca/workspace/undoing/commit_reversal.hpp"

#include <algorithm>

#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/transaction.hpp"
#include "tranca/workspace/undoing/layers.hpp"
#include "tranca/workspace/view/equivalence.hpp"

namespace tranca::workspace {

CommitReversal::CommitReversal(Context& context, const Transaction& transaction, CommitNumber commit)
    : context_(context),
      transaction_(transaction),
      commit_(commit),
      before_(context.store, CommitNumber{commit.value - 1}),
      after_(context.store, commit),
      present_(context.hierarchy.view(transaction.record().id)) {
  const auto event = context.store.log.eventOf(commit);
  if (!event)
    refuse(ErrorCode::notFound, "This project has no commit {}. List its commits to find the number.",
           commit.value);
  std::set<ObjectId> objects;
  for (const MovedVersion& version : event->versions) objects.insert(version.id.object);
  for (const ObjectId object : objects) {
    if (plan(object)) continue;
    stale_.insert(object);
    goals_.erase(object);
    std::erase_if(layers_, [&](const LayerGoal& layer) { return layer.before.record().object == object; });
  }
}

bool CommitReversal::plan(ObjectId object) {
  const auto before = liveStateOf(before_.last(object));
  const auto after = liveStateOf(after_.last(object));
  const auto present = liveStateOf(present_.last(object));
  if (before != after && present != before) {
    if (present != after) return false;
    goals_[object] = before;
  }
  if (!before) return !goals_.contains(object) || layersUnchanged(object);
  if (!before->dataset) return true;
  const std::size_t planned = layers_.size();
  const auto layers = context_.store.layers.of(object);
  if (!std::ranges::all_of(layers, [&](const LayerRecord& layer) { return planLayer(layer); })) return false;
  return present || goals_.contains(object) || layers_.size() == planned;
}

bool CommitReversal::layersUnchanged(ObjectId dataset) const {
  return std::ranges::all_of(context_.store.layers.of(dataset), [&](const LayerRecord& layer) {
    return sameLayer({after_, layer}, {present_, layer});
  });
}

bool CommitReversal::planLayer(const LayerRecord& layer) {
  const LayerView before(before_, layer);
  const LayerView after(after_, layer);
  const LayerView present(present_, layer);
  if (!sameSchema(before, after)) {
    if (sameLayer(present, before)) return true;
    layers_.push_back({before, std::nullopt});
    return sameLayer(present, after);
  }
  auto ids = differingFeatures(before, after);
  std::erase_if(ids, [&](FeatureId id) { return sameFeature(present, before, id); });
  if (ids.empty()) return true;
  const auto untouched = [&](FeatureId id) { return sameFeature(present, after, id); };
  if (!present.exists() || !std::ranges::all_of(ids, untouched)) return false;
  layers_.push_back({before, std::move(ids)});
  return true;
}

void CommitReversal::reverseLinks() {
  auto& links = context_.store.links;
  const WorkspaceId here = present_.workspace();
  for (const auto& stored : links.list({}, INT64_MAX)) {
    const Link& link = stored.link;
    if (stored.commit == commit_ && showsLink(present_, stored)) links.insertRemoval(link.id, here);
    if (stored.removedIn == commit_ && present_.holds(link.a) && present_.holds(link.b) &&
        !linkBetween(present_, link.a, link.b))
      links.insert({.a = link.a, .b = link.b, .workspace = here});
  }
}

std::vector<ObjectId> CommitReversal::apply() {
  std::set<ObjectId> objects;
  for (const auto& [object, state] : goals_) objects.insert(object);
  restoreStates(context_, transaction_, goals_);
  for (const auto& [before, features] : layers_) {
    objects.insert(before.record().object);
    features ? restoreFeatures(context_, transaction_, before, *features)
             : restoreLayer(context_, transaction_, before);
  }
  reverseLinks();
  return {objects.begin(), objects.end()};
}

}  // namespace tranca::workspace
