#include "tranca/workspace/publishing/check_in.hpp"

#include <fmt/format.h>

#include <set>

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/locks/release.hpp"
#include "tranca/workspace/publishing/datasets.hpp"
#include "tranca/workspace/publishing/promotion.hpp"
#include "tranca/workspace/publishing/wholeness.hpp"
#include "tranca/workspace/review/gate.hpp"
#include "tranca/workspace/undoing/savepoints.hpp"
#include "tranca/workspace/view/tree.hpp"

namespace tranca::workspace {
namespace {

std::set<ObjectId> coveredBy(Context& context, const TransactionRecord& transaction,
                             const std::vector<Target>& targets) {
  const View& view = context.hierarchy.view(transaction.id);
  std::set<ObjectId> objects;
  for (const Target& target : targets) {
    if (!view.resolve({target.object}) && !context.holders.modeOf(transaction.id, target.object)) {
      if (!View(context.store, view.workspace(), View::Overlays::shown).head(target.object)) {
        refuseUnknown(view, target.object);
      }
    }
    if (target.region) continue;
    const auto cover = coverOf(view, target, Deleted::included);
    objects.insert(cover.begin(), cover.end());
  }
  return objects;
}

/// Moves `heads` up, and returns the objects without whose changes the parent is then not whole.
std::set<ObjectId> promoteAndTest(Promotion& promotion, const std::vector<Head>& heads) {
  std::vector<Promotion::Moved> moves;
  moves.reserve(heads.size());
  for (const Head& head : heads) moves.push_back(promotion.move(head));
  Wholeness wholeness(promotion.parent(), Pending::ignored);
  for (const auto& [object, versions, shrank] : moves) {
    wholeness.testCurrent(object);
    for (const VersionId version : versions) wholeness.testVersion(version);
    if (shrank) wholeness.testUsers(object);
  }
  return wholeness.culprits();
}

/// Follows `culprits` to all that must go along, by moving them as well, and refuses with that list.
[[noreturn]] void refuseSelection(Context& context, const TransactionRecord& transaction,
                                  Promotion& promotion, std::set<ObjectId> culprits) {
  Facts facts;
  while (!culprits.empty()) {
    std::vector<Head> heads;
    for (const ObjectId object : culprits) {
      if (const auto head = context.store.heads.find(object, transaction.workspace())) {
        heads.push_back(*head);
        facts.objects.push_back(object);
      }
    }
    culprits = promoteAndTest(promotion, heads);
  }
  const std::string names = context.holders.listPaths(facts.objects, transaction.id);
  refuse(ErrorCode::dependency, std::move(facts),
         "This selection depends on other changes. Check in with it: {}.", names);
}

void promoteSelection(Context& context, const TransactionRecord& transaction, Promotion& promotion,
                      const std::vector<Head>& heads) {
  if (auto culprits = promoteAndTest(promotion, heads); !culprits.empty())
    refuseSelection(context, transaction, promotion, std::move(culprits));
}

void narrowTo(Context& context, const TransactionRecord& transaction, const std::vector<Target>& targets,
              Cargo& cargo) {
  const View& view = context.hierarchy.view(transaction.id);
  auto selected = coveredBy(context, transaction, targets);
  std::erase_if(cargo.changesets,
                [&](const Changeset& changeset) { return !selected.contains(changeset.object); });
  std::map<ObjectId, std::vector<Region>> regions;
  for (const Target& target : targets) {
    if (target.region && !selected.contains(target.object))
      regions[target.object].push_back(resolveRegion(view, view.current(target.object), *target.region));
  }
  for (const auto& [dataset, parts] : regions) {
    std::ranges::move(changesetsFor(context, transaction, dataset, parts),
                      std::back_inserter(cargo.changesets));
    // The first layer of a new dataset brings the dataset along.
    if (!View(context.store, workspaceOf(transaction.parent)).head(dataset)) selected.insert(dataset);
  }
  std::erase_if(cargo.heads, [&](const Head& head) { return !selected.contains(head.object()); });
}

/// The objects of which a check-in gives up every lock.
std::set<ObjectId> releasedBy(Context& context, const TransactionRecord& transaction,
                              const CheckInOrder& order, const Cargo& cargo) {
  if (const auto* targets = std::get_if<std::vector<Target>>(&order.release))
    return coveredBy(context, transaction, *targets);
  std::set<ObjectId> all;
  for (const ObjectId object : context.locks.objectsOf(transaction.id)) all.insert(object);
  for (const Changeset& changeset : cargo.changesets) all.insert(changeset.object);
  return all;
}

/// T3: the features that are checked in stay locked, as files do. A group holds changes only until then (L6).
void keepFeatureLocks(Context& context, const TransactionRecord& transaction, const Cargo& cargo,
                      const std::set<ObjectId>& released) {
  std::set<ObjectId> datasets;
  for (const Changeset& changeset : cargo.changesets) datasets.insert(changeset.object);
  for (const ObjectId dataset : datasets) {
    if (!transaction.shared && !released.contains(dataset))
      lockChangedFeatures(context, transaction.id, dataset);
  }
}

}  // namespace

CheckedIn checkInChanges(Context& context, const TransactionRecord& transaction, const CheckInOrder& order) {
  Cargo cargo = Cargo::of(context.store, transaction.workspace());
  const std::size_t changed = cargo.heads.size();
  if (const auto* targets = std::get_if<std::vector<Target>>(&order.objects))
    narrowTo(context, transaction, *targets, cargo);
  requireNotLent(context, transaction.id, cargo.objects(), "check it in");
  Gate gate(context, transaction, cargo);

  const auto released = releasedBy(context, transaction, order, cargo);
  keepFeatureLocks(context, transaction, cargo, released);
  const auto* toRelease = std::get_if<std::vector<Target>>(&order.release);
  const auto regions = toRelease != nullptr ? regionLocksOf(context, transaction.id, *toRelease)
                                            : allRegionLocksOf(context, transaction.id);
  std::vector<ObjectId> objects = context.locks.objectsOf(transaction.id);
  std::erase_if(objects, [&](ObjectId object) { return !released.contains(object); });

  Promotion promotion(context, transaction, order.message);
  if (cargo.heads.size() == changed) {
    for (const Head& head : cargo.heads) promotion.move(head);
  } else {
    promoteSelection(context, transaction, promotion, cargo.heads);
  }
  promotion.move(cargo.changesets);
  promotion.moveLinks();
  Event& event = promotion.log();
  std::vector<ObjectId> moved;
  moved.reserve(cargo.heads.size());
  for (const Head& head : cargo.heads) moved.push_back(head.object());
  Savepoints(context, transaction.id).settle(moved);
  releaseObjects(context, transaction, objects);
  releaseRegions(context, transaction.id, regions);
  event.kept = context.locks.objectsOf(transaction.id);
  for (const ObjectId dataset : context.store.regionLocks.objectsOf(transaction.id)) {
    if (std::ranges::find(event.kept, dataset) == event.kept.end()) event.kept.push_back(dataset);
  }
  gate.close(promotion.result().commit);
  return promotion.result();
}

Cargo rehearseCheckIn(Context& context, const TransactionRecord& transaction, const Selection& objects) {
  Cargo cargo = Cargo::of(context.store, transaction.workspace());
  const auto* targets = std::get_if<std::vector<Target>>(&objects);
  if (targets == nullptr) return cargo;
  if (std::ranges::any_of(*targets, [](const Target& target) { return target.region.has_value(); })) {
    refuse(ErrorCode::invalidRequest,
           "A dataset is proposed whole. Split the part off first, and propose that.");
  }
  cargo.keepOnly(coveredBy(context, transaction, *targets));
  const versioning::Savepoint neverKept(context.store.connection);
  Promotion promotion(context, transaction, {});
  promoteSelection(context, transaction, promotion, cargo.heads);
  context.locks.undo();
  return cargo;
}

CheckedIn checkInForCommit(Context& context, const TransactionRecord& transaction,
                           const std::string& message) {
  const Cargo cargo = Cargo::of(context.store, transaction.workspace());
  Gate gate(context, transaction, cargo);
  Promotion promotion(context, transaction, message);
  for (const Head& head : cargo.heads) promotion.move(head);
  promotion.move(cargo.changesets);
  promotion.moveLinks();
  if (promotion.movedAnything()) promotion.log();
  gate.close(promotion.result().commit);
  return promotion.result();
}

}  // namespace tranca::workspace
