#include "tranca/workspace/overview/board.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/locks/holders.hpp"
#include "tranca/workspace/reading/lock_excerpt.hpp"
#include "tranca/workspace/reading/paging.hpp"
#include "tranca/workspace/reading/region_listings.hpp"

namespace tranca::workspace {
namespace {

constexpr std::size_t locksShown = 5;

/// Counts what every transaction holds, and describes only the first few holds of each.
class Holdings {
 public:
  explicit Holdings(Hierarchy& hierarchy) : holders_(hierarchy, locks_) {
    auto stored = hierarchy.store().locks.all();
    for (const versioning::StoredLock& lock : stored) {
      auto& objects = objects_[lock.terms.holder];
      objects.insert(objects.end(), lock.cover.begin(), lock.cover.end());
    }
    const auto datasets = hierarchy.store().layers.datasets();
    std::vector<ObjectId> shown = datasets;
    for (auto& [holder, objects] : objects_) {
      std::sort(objects.begin(), objects.end());
      objects.erase(std::unique(objects.begin(), objects.end()), objects.end());
      std::copy_n(objects.begin(), std::min(objects.size(), locksShown), std::back_inserter(shown));
    }
    locks_ = LockTable(excerptOf(std::move(stored), std::move(shown)));
    for (Hold& hold : regionHoldsIn(holders_, datasets, [](TransactionId /*holder*/) { return true; }))
      regions_[hold.terms.holder].push_back(std::move(hold));
  }

  void fillIn(BoardEntry& entry) {
    const TransactionId id = entry.transaction.id;
    entry.locks = objects_[id].size() + regions_[id].size();
    for (const ObjectId object : objects_[id]) {
      if (entry.held.size() == locksShown) return;
      auto own = holders_.on(object);
      std::erase_if(own, [&](const Hold& hold) { return hold.terms.holder != id; });
      entry.held.push_back(holders_.describe(holders_.deepest(own).front()));
    }
    for (const Hold& hold : regions_[id]) {
      if (entry.held.size() == locksShown) return;
      entry.held.push_back(holders_.describe(hold));
    }
  }

 private:
  LockTable locks_;
  Holders holders_;
  std::map<TransactionId, std::vector<ObjectId>> objects_;
  std::map<TransactionId, std::vector<Hold>> regions_;
};

std::size_t countChanges(Store& store, WorkspaceId workspace) {
  // A dataset's features can change while its version stays.
  std::set<ObjectId> datasets;
  for (const auto& changeset : changesetsIn(store, workspace)) {
    if (!store.heads.find(changeset.object, workspace)) datasets.insert(changeset.object);
  }
  return store.heads.countChangesIn(workspace) + datasets.size();
}

}  // namespace

Page<BoardEntry> readBoard(Hierarchy& hierarchy, Access& access, const PageRequest& page) {
  Store& store = hierarchy.store();
  Holdings holdings(hierarchy);
  const auto entryOf = [&](TransactionId id) {
    BoardEntry entry{.transaction = hierarchy.record(id),
                     .changes = countChanges(store, workspaceOf(id)),
                     .loans = store.loans.givenBy(id),
                     .waiting = store.queue.waitingOf(id),
                     .committedChildren = store.transactions.children(id, TransactionState::committed).size(),
                     .abortedChildren = store.transactions.children(id, TransactionState::aborted).size(),
                     .readable = access.mayRead(workspaceOf(id)),
                     .mayAbort = access.mayAbort(hierarchy.record(id))};
    std::ranges::move(store.loans.takenBy(id), std::back_inserter(entry.loans));
    holdings.fillIn(entry);
    return entry;
  };
  // A parent began before its children, so the order of ids puts it first.
  return pageOfAll(
      store.transactions.active(), page, [](TransactionId id) { return Position{id.value}; }, entryOf);
}

}  // namespace tranca::workspace
