#include "tranca/workspace/locks/region_locks.hpp"

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/view/tree.hpp"

namespace tranca::workspace {
namespace {

using versioning::RegionLock;

/// The holder's locks that could be on, or cover, the region.
std::vector<RegionLock> ownLocksNear(Context& context, TransactionId holder, const RegionDemand& demand) {
  auto locks = context.store.regionLocks.coarseOn(demand.layer);
  if (const auto& feature = demand.region.feature)
    std::ranges::move(context.store.regionLocks.onFeature(demand.layer, *feature), std::back_inserter(locks));
  std::erase_if(locks, [&](const RegionLock& lock) { return lock.terms.holder != holder; });
  return locks;
}

}  // namespace

bool holdsRegion(Context& context, TransactionId holder, const RegionDemand& demand) {
  const Terms* whole = context.locks.find(holder, demand.object, Basis::checkout);
  if (whole != nullptr && whole->mode >= demand.mode) return true;
  return std::ranges::any_of(ownLocksNear(context, holder, demand), [&](const RegionLock& lock) {
    const auto& area = lock.region.area;
    return lock.terms.mode >= demand.mode &&
           (lock.region.wholeLayer() || lock.region == demand.region ||
            (area && demand.region.area && area->contains(*demand.region.area)));
  });
}

Terms takeRegion(Context& context, TransactionId holder, const RegionDemand& demand,
                 std::optional<Permits> permits) {
  RegionLock lock{{},
                  demand.object,
                  demand.layer,
                  demand.region,
                  {.holder = holder, .mode = demand.mode, .since = context.now}};
  for (const RegionLock& own : ownLocksNear(context, holder, demand)) {
    if (own.region == demand.region) lock = own;
  }
  lock.terms.mode = std::max(lock.terms.mode, demand.mode);
  if (permits) lock.terms.permits = permits;
  context.store.regionLocks.put(lock);
  return lock.terms;
}

void lockChangedFeatures(Context& context, TransactionId holder, ObjectId object) {
  const Terms* whole = context.locks.find(holder, object, Basis::checkout);
  if (whole != nullptr && whole->mode == Mode::derive) return;
  for (const Hold& hold : context.holders.regions().heldBy(holder, object)) {
    if (hold.terms.basis != Basis::change) continue;
    const LayerId layer = context.store.layers.find(object, hold.region->layer).value().id;
    takeRegion(context, holder, {object, layer, *hold.region});
  }
}

std::vector<RegionLock> regionLocksOf(Context& context, TransactionId holder,
                                      const std::vector<Target>& targets) {
  const View& view = context.hierarchy.view(holder);
  const auto datasets = context.store.regionLocks.objectsOf(holder);
  if (datasets.empty()) return {};
  std::map<LockId, RegionLock> found;
  for (const Target& target : targets) {
    const auto cover = coverOf(view, target, Deleted::included);
    for (const ObjectId object : datasets) {
      if (std::ranges::find(cover, object) == cover.end()) continue;
      auto locks = context.store.regionLocks.heldBy(holder, object);
      if (target.region) {
        const Region region = resolveRegion(view, view.current(object), *target.region);
        const Share share = sharesOf(context.store, object, {region}).front();
        // Only what is as fine as the target, or finer: naming a feature does not give up the area around it.
        std::erase_if(locks, [&](const RegionLock& lock) {
          const bool coarser =
              (lock.region.wholeLayer() && !region.wholeLayer()) || (lock.region.area && region.feature);
          return coarser || !share.overlaps(lock.region, view);
        });
      }
      for (const RegionLock& lock : locks) found.emplace(lock.id, lock);
    }
  }
  std::vector<RegionLock> locks;
  locks.reserve(found.size());
  for (auto& [id, lock] : found) locks.push_back(std::move(lock));
  return locks;
}

std::vector<RegionLock> regionLocksToPermit(Context& context, TransactionId holder, const Target& target) {
  if (!target.region) return regionLocksOf(context, holder, {target});
  const View& view = context.hierarchy.view(holder);
  const Region region = resolveRegion(view, view.current(target.object), *target.region);
  const LayerId layer = context.store.layers.find(target.object, region.layer).value().id;
  if (holdsRegion(context, holder, {target.object, layer, {region.layer}})) {
    takeRegion(context, holder, {target.object, layer, region},
               context.holders.permitsOf(holder, target.object, region));
  }
  auto locks = regionLocksOf(context, holder, {target});
  if (region.area && std::ranges::count(locks, region, &RegionLock::region) > 0) {
    // The target names one lock, and not the neighbours that overlap it.
    std::erase_if(locks, [&](const RegionLock& lock) {
      return lock.region.area && !region.area->contains(*lock.region.area);
    });
  }
  return locks;
}

std::vector<RegionLock> allRegionLocksOf(Context& context, TransactionId holder) {
  std::vector<RegionLock> locks;
  for (const ObjectId object : context.store.regionLocks.objectsOf(holder))
    std::ranges::move(context.store.regionLocks.heldBy(holder, object), std::back_inserter(locks));
  return locks;
}

void releaseRegions(Context& context, TransactionId holder, const std::vector<RegionLock>& locks) {
  if (locks.empty()) return;
  std::set<ObjectId> distinct;
  for (const RegionLock& lock : locks) distinct.insert(lock.object);
  const std::vector<ObjectId> datasets(distinct.begin(), distinct.end());
  requireNotLent(context, holder, datasets, "release it");
  Event& event = context.log(EventType::release, holder, datasets, holder);
  for (const RegionLock& lock : locks) {
    context.store.regionLocks.erase(lock.id);
    if (event.items.size() == regionsInAnEvent) continue;
    const Version dataset = context.hierarchy.view(holder).last(lock.object).value_or(Version{});
    event.items.push_back({lock.object,
                           dataset.id.number,
                           dataset.state.path.text(),
                           lock.terms.mode,
                           Scope::self,
                           {},
                           lock.region});
  }
}

}  // namespace tranca::workspace
