#include "tranca/workspace/locks/check_out.hpp"

#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/locks/release.hpp"
#include "tranca/workspace/locks/wait_queue.hpp"

namespace tranca::workspace {

namespace {

void requireGrantable(Context& context, const Transaction& requester, const Demand& demand) {
  if (demand.empty()) return;
  requester.admitLock();
  const auto holds = context.holders.blocking(requester.record().id, demand);
  const auto queued = queuedAhead(context, requester.record().id, demand);
  if (!holds.empty() || !queued.empty()) refuseConflict(context, holds, queued);
}

}  // namespace

std::vector<GrantedItem> checkOutNow(Context& context, const Transaction& requester,
                                     const std::vector<Item>& items) {
  Claim claim(context, requester.record().id, items);
  requireGrantable(context, requester, claim.demand());
  return claim.confirm();
}

void lockCreatedLayer(Context& context, const Transaction& creator, const Version& dataset,
                      const RegionDemand& layer) {
  const TransactionRecord& record = creator.record();
  if (holdsRegion(context, record.id, layer)) return;
  requireGrantable(context, creator, {.regions = {layer}});
  takeRegion(context, record.id, layer);
  logLocks(context, record.id,
           {{layer.object, dataset.id.number, dataset.state.path.text(), Mode::derive, Scope::self,
             record.permits, layer.region}},
           {layer.object});
}

void lockCreated(Context& context, const Transaction& creator, const Version& version) {
  const TransactionRecord& record = creator.record();
  const ObjectId object = version.id.object;
  context.locks.put(object, {.holder = record.id, .mode = Mode::derive, .since = context.now});
  logLocks(
      context, record.id,
      {{object, version.id.number, version.state.path.text(), Mode::derive, Scope::self, record.permits}},
      {object});
}

void lockDeleted(Context& context, const Transaction& requester, const Version& last) {
  const Terms* own = context.locks.find(requester.record().id, last.id.object, Basis::checkout);
  if (own != nullptr && own->mode == Mode::derive) return;
  requireGrantable(context, requester, {.objects = {{last.id.object, Mode::derive}}});
  lockCreated(context, requester, last);
}

void addPermits(Context& context, const TransactionRecord& holder, const std::vector<Target>& targets,
                Permits permits) {
  const auto widened = [&](Terms terms) {
    terms.permits = terms.permits.value_or(holder.permits);
    for (const Permit permit : permits.list()) terms.permits->add(permit);
    return terms;
  };
  // Permits need a lock to stand on.
  std::vector<versioning::RegionLock> regions;
  for (const Target& target : targets) lockChangedFeatures(context, holder.id, target.object);
  for (const Target& target : targets)
    std::ranges::move(regionLocksToPermit(context, holder.id, target), std::back_inserter(regions));
  auto objects = heldOf(context, holder, targets);
  for (const ObjectId object : objects) {
    for (const Hold& hold : context.holders.on(object)) {
      if (hold.terms.holder == holder.id) context.locks.put(object, widened(hold.terms));
    }
  }
  for (versioning::RegionLock& lock : regions) {
    lock.terms = widened(lock.terms);
    context.store.regionLocks.put(lock);
    if (std::ranges::find(objects, lock.object) == objects.end()) objects.push_back(lock.object);
  }
  context.log(EventType::permit, holder.id, objects, holder.id);
}

}  // namespace tranca::workspace
