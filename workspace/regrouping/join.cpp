#include "tranca/workspace/regrouping/join.hpp"

#include "tranca/versioning/steering/review_store.hpp"
#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/cooperation/overlays.hpp"
#include "tranca/workspace/cooperation/shared_regions.hpp"
#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/regrouping/work_mover.hpp"
#include "tranca/workspace/undoing/savepoints.hpp"
#include "tranca/workspace/view/equivalence.hpp"

namespace tranca::workspace {
namespace {

void requireSiblings(const TransactionRecord& from, const TransactionRecord& to) {
  if (from.id == to.id)
    refuse(ErrorCode::invalidRequest, "A transaction cannot join itself. Name a sibling.");
  if (from.kind != to.kind) {
    refuse(ErrorCode::wrongKind, "{} is a {} transaction and {} a {} one. Join two of one kind.",
           toString(from.id), from.kind, toString(to.id), to.kind);
  }
  if (from.parent == to.parent) return;
  refuse(ErrorCode::invalidRequest,
         "{} checks in to {} and {} to {}, so they are no siblings. Take a grant instead.", toString(from.id),
         toString(workspaceOf(from.parent)), toString(to.id), toString(workspaceOf(to.parent)));
}

void requireNothingHolds(Context& context, const TransactionRecord& from, const TransactionRecord& to) {
  Store& store = context.store;
  for (const TransactionRecord* each : {&from, &to}) {
    if (each->phase == Phase::growing) continue;
    refuse(ErrorCode::shrinkingPhase,
           "{} has released a lock, and a join would add locks. Check it in first.", toString(each->id));
  }
  for (const Loan& loan : store.loans.givenBy(from.id))
    refuseOutstanding(context, loan, "join it to another");
  for (const Loan& loan : store.loans.takenBy(from.id)) {
    refuse(ErrorCode::loanOutstanding, {.transactions = {loan.lender}},
           "{} has borrowed '{}'. Return that first.", toString(from.id), loan.objects.front().path);
  }
  if (const auto active = store.transactions.children(from.id, TransactionState::active); !active.empty()) {
    refuse(ErrorCode::childrenActive, {.transactions = active},
           "Group {} still has work going on: {}. Have it committed or aborted first.", toString(from.id),
           context.hierarchy.describe(active.front()));
  }
  if (versioning::ReviewStore(store.connection).policy(to.workspace()).off()) return;
  refuse(ErrorCode::reviewRequired,
         "Group {} reviews what enters it, and a join would pass that by. Turn its review off for the join.",
         toString(to.id));
}

/// X4: a copy would hide what arrives.
void discardCopiesOfHeld(Context& context, const TransactionRecord& from, const TransactionRecord& to) {
  for (const ObjectId object : context.locks.objectsOf(from.id)) discardCopy(context, to.id, object);
  std::set<ObjectId> datasets;
  for (const Changeset& changeset : context.store.changesets.pendingIn(to.workspace())) {
    if (changeset.heldAs == HeldAs::copy) datasets.insert(changeset.object);
  }
  for (const ObjectId dataset : datasets) {
    std::vector<Region> regions;
    for (const Hold& hold : context.holders.regions().heldBy(from.id, dataset))
      regions.push_back(*hold.region);
    if (!regions.empty()) discardCopiedRegions(context, to.id, dataset, regions);
  }
}

void moveAllLinks(Context& context, WorkMover& mover, const TransactionRecord& from,
                  const TransactionRecord& to) {
  auto& links = context.store.links;
  for (const LinkId id : links.removalsIn(from.workspace())) mover.moveLinkRemoval(id);
  for (const auto& stored : links.in(from.workspace())) {
    if (!linkBetween(context.hierarchy.view(to.id), stored.link.a, stored.link.b))
      links.move(stored.link.id, to.workspace(), std::nullopt);
  }
}

}  // namespace

std::vector<ObjectId> joinWork(Context& context, const TransactionRecord& from, const TransactionRecord& to) {
  requireSiblings(from, to);
  requireNothingHolds(context, from, to);
  discardCopiesOfHeld(context, from, to);
  Savepoints(context, to.id).addWorkOf(from.workspace());
  const auto changesets = changesetsIn(context.store, from.workspace());
  // A changed feature follows the defaults of its holder unless it has a lock.
  for (const Changeset& changeset : changesets) {
    if (from.permits != to.permits && !from.shared) lockChangedFeatures(context, from.id, changeset.object);
  }
  WorkMover mover(context, from, to);
  for (const ObjectId object : context.locks.objectsOf(from.id)) mover.move(object);
  for (const Changeset& changeset : changesets) mover.move(changeset);
  for (const auto& lock : allRegionLocksOf(context, from.id)) mover.move(lock);
  moveAllLinks(context, mover, from, to);
  return mover.objects();
}

}  // namespace tranca::workspace
