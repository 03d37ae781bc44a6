#include "tranca/workspace/locks/check_out.hpp"

#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/locks/release.hpp"
#include "tranca/workspace/locks/wait_queue.hpp"

namespace tranca::workspace {

std::vector<GrantedItem> checkOutNow(Context& context, const Transaction& requester,
                                     const std::vector<Item>& items) {
  const TransactionId id = requester.record().id;
  Claim claim(context, id, items);
  if (!claim.demand().empty()) {
    requester.admitLock();
    const auto holds = context.holders.blocking(id, claim.demand());
    const auto queued = queuedAhead(context, id, claim.demand());
    if (!holds.empty() || !queued.empty()) refuseConflict(context, holds, queued);
  }
  return claim.confirm();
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

void addPermits(Context& context, const TransactionRecord& holder, const std::vector<Target>& targets,
                Permits permits) {
  const auto objects = heldOf(context, holder, targets);
  for (const ObjectId object : objects) {
    for (const Hold& hold : context.holders.on(object)) {
      if (hold.terms.holder != holder.id) continue;
      Terms terms = hold.terms;
      terms.permits = terms.permits.value_or(holder.permits);
      for (const Permit permit : permits.list()) terms.permits->add(permit);
      context.locks.put(object, terms);
    }
  }
  context.log(EventType::permit, holder.id, objects, holder.id);
}

}  // namespace tranca::workspace
