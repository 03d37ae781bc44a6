#include "tranca/workspace/audit/traced_transaction.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "tranca/workspace/locks/region_locks.hpp"

namespace tranca::workspace {

TracedTransaction::TracedTransaction(Recorder& recorder, TransactionId id, UserName owner)
    : recorder_(recorder), step_{id, 1, std::move(owner)}, node_(recorder.open(step_)) {}

audit::Node TracedTransaction::node() {
  if (!node_) {
    ++step_.step;
    node_ = recorder_.open(step_);
  }
  return *node_;
}

void TracedTransaction::lock(ObjectId object, const std::optional<Region>& region) {
  Holding& holding = held_[object];
  const std::size_t first = holding.operations.size();
  recorder_.lock(node(), object, region, holding.operations);
  if (!region) return;
  for (std::size_t index = first; index < holding.operations.size(); ++index)
    holding.readBy.emplace(holding.operations[index], *region);
}

void TracedTransaction::checkOut(const Event& event) {
  // `objects` also names a dataset of which only regions were locked.
  std::set<ObjectId> inPart;
  for (const GrantedItem& item : event.items) {
    if (!item.region) continue;
    inPart.insert(item.object);
    auto& regions = held_[item.object].regions;
    if (std::ranges::find(regions, *item.region) != regions.end()) continue;
    regions.push_back(*item.region);
    lock(item.object, item.region);
  }
  for (const GrantedItem& item : event.items) {
    if (!item.region) inPart.erase(item.object);
  }
  for (const ObjectId object : event.objects) {
    if (!inPart.contains(object) && !std::exchange(held_[object].whole, true)) lock(object, std::nullopt);
  }
}

void TracedTransaction::release(const Event& event) {
  for (const GrantedItem& item : event.items) std::erase(held_[item.object].regions, item.region);
  for (const ObjectId object : event.objects) {
    if (event.items.empty()) held_[object].whole = false;
    // The list is cut short. To forget a lock can hide a conflict, but to keep one could invent a cycle.
    if (event.items.size() == regionsInAnEvent) held_[object].regions.clear();
  }
  for (const MovedVersion& version : event.versions) {
    Holding& holding = held_[version.id.object];
    holding.released = true;
    if (checkingIn_) holding.apart = recorder_.open(step_);
    const auto write = recorder_.release(holding.apart ? *holding.apart : node(), version);
    if (!holding.apart) holding.operations.push_back(write);
  }
}

// H8: a released version was made from what its step read, and cannot change. So it is no work of a later
// step, though it commits or aborts with one.
void TracedTransaction::setApart(Holding& holding) {
  if (holding.apart) return;
  holding.apart = recorder_.open(step_);
  recorder_.handOver(std::exchange(holding.operations, {}), *holding.apart);
}

void TracedTransaction::endRelease(Holding& holding, audit::Action action) {
  if (holding.apart) recorder_.end(*holding.apart, action);
  holding.apart.reset();
  holding.released = false;
}

void TracedTransaction::endStep(audit::Action action) {
  if (node_) recorder_.end(*node_, action);
  node_.reset();
  for (auto& [object, holding] : held_) {
    holding.operations.clear();
    holding.readBy.clear();
  }
}

void TracedTransaction::checkIn(const Event& event) {
  std::map<ObjectId, const MovedVersion*> newest;
  for (const MovedVersion& version : event.versions) newest[version.id.object] = &version;
  for (const auto& [object, version] : newest) {
    Holding& holding = held_[object];
    if (!holding.released) recorder_.publish(node(), *version, event.commit.value());
    endRelease(holding, audit::Action::commit);
  }
  for (auto& [object, holding] : held_) {
    if (holding.released) setApart(holding);
  }
  endStep(audit::Action::commit);
  const std::set<ObjectId> kept(event.kept.begin(), event.kept.end());
  std::erase_if(held_, [&](const auto& each) { return !each.second.released && !kept.contains(each.first); });
  checkingIn_ = true;
}

void TracedTransaction::resume() {
  checkingIn_ = false;
  for (const auto& [object, holding] : held_) {
    if (holding.whole) lock(object, std::nullopt);
    for (const Region& region : holding.regions) lock(object, region);
  }
}

void TracedTransaction::end(audit::Action action) {
  for (auto& [object, holding] : held_) endRelease(holding, action);
  endStep(action);
}

TracedTransaction::Holding TracedTransaction::partWith(Holding& holding, const std::vector<Region>& regions) {
  const auto moves = [&](const Region& region) {
    return std::ranges::find(regions, region) != regions.end();
  };
  Holding part;
  std::ranges::copy_if(holding.regions, std::back_inserter(part.regions), moves);
  std::erase_if(holding.regions, moves);
  for (const Recorder::Place place : std::exchange(holding.operations, {})) {
    const auto read = holding.readBy.find(place);
    const bool moved = read != holding.readBy.end() && moves(read->second);
    (moved ? part : holding).operations.push_back(place);
    if (moved) part.readBy.insert(holding.readBy.extract(read));
  }
  return part;
}

void TracedTransaction::splitInto(TracedTransaction& sibling, const Event& event) {
  std::map<ObjectId, std::vector<Region>> parted;
  for (const ObjectId dataset : event.kept) parted.try_emplace(dataset);
  for (const GrantedItem& item : event.items) {
    if (item.region) parted[item.object].push_back(*item.region);
  }
  for (const ObjectId object : event.objects) {
    const auto found = held_.find(object);
    if (found == held_.end()) continue;
    Holding& moved = sibling.held_[object];
    if (parted.contains(object)) {
      moved = partWith(found->second, parted.at(object));
    } else {
      moved = std::move(found->second);
      held_.erase(found);
    }
    recorder_.handOver(moved.operations, sibling.node());
  }
}

void TracedTransaction::absorb(TracedTransaction& sibling) {
  if (sibling.node_) recorder_.merge(*sibling.node_, node());
  for (const auto& [object, theirs] : sibling.held_) {
    Holding& ours = held_[object];
    ours.whole = ours.whole || theirs.whole;
    ours.regions.insert(ours.regions.end(), theirs.regions.begin(), theirs.regions.end());
    ours.operations.insert(ours.operations.end(), theirs.operations.begin(), theirs.operations.end());
    ours.readBy.insert(theirs.readBy.begin(), theirs.readBy.end());
    ours.released = ours.released || theirs.released;
    if (theirs.apart) ours.apart = theirs.apart;
  }
}

}  // namespace tranca::workspace
