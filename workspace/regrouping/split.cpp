#include "tranca/workspace/regrouping/split.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/gis/footprint.hpp"
#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/publishing/datasets.hpp"
#include "tranca/workspace/publishing/sideways.hpp"
#include "tranca/workspace/regrouping/work_mover.hpp"
#include "tranca/workspace/undoing/savepoints.hpp"
#include "tranca/workspace/view/tree.hpp"

namespace tranca::workspace {
namespace {

class Split {
 public:
  Split(Context& context, const TransactionRecord& from, const TransactionRecord& to)
      : context_(context), from_(from), to_(to), mover_(context, from, to) {}

  std::vector<ObjectId> run(const std::vector<Target>& targets) {
    // All is chosen before anything moves, since a move changes the trees in the view.
    for (const Target& target : targets) choose(target);
    for (const ObjectId object : objects_) mover_.move(object);
    for (const auto& [id, changeset] : changesets_) mover_.move(changeset);
    for (const auto& [id, lock] : regions_) mover_.move(lock);
    auto moved = mover_.objects();
    requireNotLent(context_, from_.id, moved, "split it off");
    requireApart();
    std::set<ObjectId> culprits = moveLinks(moved);
    culprits.merge(lackedByTaker(context_.hierarchy.view(to_.id), mover_.changed(), mover_.versions()));
    culprits.merge(brokenForLoser(context_.hierarchy, from_.id, mover_.changed()));
    if (!culprits.empty()) refuseToPart(std::move(culprits));
    Savepoints(context_, from_.id).settle({objects_.begin(), objects_.end()});
    return moved;
  }

 private:
  void choose(const Target& target) {
    const View& view = context_.hierarchy.view(from_.id);
    if (!view.resolve({target.object})) refuseUnknown(view, target.object);
    const auto locks = regionLocksOf(context_, from_.id, {target});
    for (const auto& lock : locks) regions_.emplace(lock.id, lock);
    const bool any = target.region ? chooseFeatures(target, locks) : chooseObjects(target);
    if (any || !locks.empty()) return;
    refuse(ErrorCode::notHeld, {.objects = {target.object}},
           "Transaction {} has no lock or change of its own in {}'{}'. List its locks to see what it holds.",
           toString(from_.id), target.region ? "that part of " : "",
           context_.holders.pathOf(target.object, from_.id));
  }

  bool chooseObjects(const Target& target) {
    const auto list = coverOf(context_.hierarchy.view(from_.id), target, Deleted::included);
    const std::set<ObjectId> cover(list.begin(), list.end());
    bool any = false;
    for (const ObjectId object : context_.locks.objectsOf(from_.id)) {
      if (!cover.contains(object)) continue;
      objects_.insert(object);
      any = true;
    }
    for (const Changeset& changeset : changesetsIn(context_.store, from_.workspace())) {
      if (!cover.contains(changeset.object)) continue;
      changesets_.insert_or_assign(changeset.changeset, changeset);
      any = true;
    }
    return any;
  }

  /// As in a grant (G8), an area that the target overlaps goes whole, with the features changed there.
  bool chooseFeatures(const Target& target, const std::vector<versioning::RegionLock>& locks) {
    const View& view = context_.hierarchy.view(from_.id);
    std::vector<Region> parts{resolveRegion(view, view.current(target.object), *target.region)};
    for (const auto& lock : locks) parts.push_back(lock.region);
    const auto taken = changesetsFor(context_, from_, target.object, parts);
    for (const Changeset& changeset : taken) changesets_.insert_or_assign(changeset.changeset, changeset);
    return !taken.empty();
  }

  Demand movedHolds() const {
    Demand demand;
    for (const ObjectId object : objects_)
      demand.objects[object] = context_.holders.modeOf(to_.id, object).value();
    for (const auto& [id, lock] : regions_)
      demand.regions.push_back({lock.object, lock.layer, lock.region, lock.terms.mode});
    for (const auto& [id, changeset] : changesets_) {
      const std::string layer = context_.store.layers.get(changeset.layer).name;
      if (context_.store.layers.hasSchemas(id)) {
        demand.regions.push_back({changeset.object, changeset.layer, {layer}});
        continue;
      }
      for (const FeatureRow& row : context_.store.features.rowsIn(changeset))
        demand.regions.push_back({changeset.object, changeset.layer, {layer, {}, row.id}});
    }
    return demand;
  }

  /// L4 now holds between the halves, and between the new one and the descendants of the old.
  void requireApart() const {
    auto holds = context_.holders.blocking(to_.id, movedHolds());
    std::erase_if(
        holds, [&](const Hold& hold) { return !context_.hierarchy.contains(from_.id, hold.terms.holder); });
    if (holds.empty()) return;
    const Hold& first = holds.front();
    if (first.terms.holder != from_.id) refuseConflict(context_, holds);
    refuse(ErrorCode::dependency, {.objects = {first.object}},
           "In '{}', what would move overlaps {}, which would stay. Split that off as well.",
           context_.holders.pathOf(first.object, from_.id),
           first.region ? toString(*first.region) : "the lock on the whole dataset");
  }

  /// Returns the objects that stay though a link joins a version of them to one that moved.
  std::set<ObjectId> moveLinks(const std::vector<ObjectId>& moved) {
    auto& links = context_.store.links;
    const auto concerns = [&](const Link& link) {
      return std::ranges::binary_search(moved, link.a.object) ||
             std::ranges::binary_search(moved, link.b.object);
    };
    for (const LinkId id : links.removalsIn(from_.workspace())) {
      if (concerns(links.find(id).value().link)) mover_.moveLinkRemoval(id);
    }
    const View& left = context_.hierarchy.view(from_.id);
    const View& taken = context_.hierarchy.view(to_.id);
    std::set<ObjectId> culprits;
    for (const auto& stored : links.in(from_.workspace())) {
      const Link& link = stored.link;
      if (!concerns(link)) continue;
      if (taken.holds(link.a) && taken.holds(link.b)) {
        links.move(link.id, to_.workspace(), std::nullopt);
      } else if (left.holds(link.a) != left.holds(link.b) && taken.holds(link.a) != taken.holds(link.b)) {
        culprits.insert(left.holds(link.a) ? link.a.object : link.b.object);
      }
    }
    return culprits;
  }

  [[noreturn]] void refuseToPart(std::set<ObjectId> culprits) const {
    const auto staying = [&](ObjectId object) { return !objects_.contains(object); };
    if (std::ranges::any_of(culprits, staying)) std::erase_if(culprits, std::not_fn(staying));
    const std::vector<ObjectId> objects(culprits.begin(), culprits.end());
    refuse(ErrorCode::dependency, {.objects = objects},
           "These changes and those to {} depend on each other. Split them off together.",
           context_.holders.listPaths(objects, from_.id));
  }

  Context& context_;
  const TransactionRecord& from_;
  const TransactionRecord& to_;
  WorkMover mover_;
  std::set<ObjectId> objects_;
  std::map<ChangesetId, Changeset> changesets_;
  std::map<LockId, versioning::RegionLock> regions_;
};

}  // namespace

std::vector<ObjectId> splitWork(Context& context, const TransactionRecord& from, const TransactionRecord& to,
                                const std::vector<Target>& targets) {
  if (targets.empty())
    refuse(ErrorCode::invalidRequest, "A split needs something to move. Name at least one object.");
  return Split(context, from, to).run(targets);
}

}  // namespace tranca::workspace
