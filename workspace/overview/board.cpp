#include "tranca/workspace/overview/board.hpp"

#include <algorithm>
#include <set>

#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/locks/holders.hpp"
#include "tranca/workspace/reading/lock_source.hpp"
#include "tranca/workspace/reading/paging.hpp"
#include "tranca/workspace/reading/region_listings.hpp"

namespace tranca::workspace {
namespace {

constexpr std::size_t locksShown = 5;

/// Counts what the entry's transaction holds, and describes only the first few holds.
void addHoldings(Hierarchy& hierarchy, BoardEntry& entry) {
  Store& store = hierarchy.store();
  const TransactionId id = entry.transaction.id;
  const auto stored = store.locks.heldBy(id);
  const auto datasets = datasetsAround(store, {id});
  std::vector<ObjectId> shown = objectsUnder(stored);
  entry.locks = shown.size();
  shown.resize(std::min(shown.size(), locksShown));

  std::vector<ObjectId> needed = shown;
  needed.insert(needed.end(), datasets.begin(), datasets.end());
  // What a group permits depends on what its descendants hold too.
  const LockTable locks(entry.transaction.shared ? store.lockIndex.covering(needed)
                                                 : excerptOf(stored, needed));
  Holders holders(hierarchy, locks);
  for (const ObjectId object : shown) {
    auto own = holders.on(object);
    std::erase_if(own, [&](const Hold& hold) { return hold.terms.holder != id; });
    entry.held.push_back(holders.describe(holders.deepest(own).front()));
  }
  for (const Hold& hold :
       regionHoldsIn(holders, datasets, [&](TransactionId holder) { return holder == id; })) {
    ++entry.locks;
    if (entry.held.size() < locksShown) entry.held.push_back(holders.describe(hold));
  }
}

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
  // A parent began before its children, so the order of ids puts it first.
  const auto ids = store.transactions.list({.state = TransactionState::active},
                                           TransactionId{positionOf(page).major}, page.limit + 1);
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
    addHoldings(hierarchy, entry);
    return entry;
  };
  return pageOf(
      ids, page, [](TransactionId id) { return Position{id.value}; }, entryOf);
}

}  // namespace tranca::workspace
