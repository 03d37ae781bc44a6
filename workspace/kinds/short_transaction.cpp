#include "tranca/workspace/kinds/short_transaction.hpp"

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

void ShortTransaction::admitBegin(const BeginOrder& order) {
  if (order.parent) lacks("have a parent", "Leave it out, or begin a user transaction in the group");
  if (order.owner && order.owner != record().owner) lacks("be begun for someone else", "Leave the owner out");
}

void ShortTransaction::admitPermits(Permits permits) const {
  if (!permits.empty()) lacks("permit cooperation", "Leave the permits out, or use a user transaction");
}

std::optional<Duration> ShortTransaction::idleLimit() const {
  return context().engine.settings.shortIdleLimit;
}

void ShortTransaction::release(const std::vector<Target>& targets) {
  Transaction::release(targets);
  if (!targets.empty()) enter(Phase::shrinking);
}

void ShortTransaction::admitLock() const {
  if (record().phase == Phase::growing) return;
  refuse(ErrorCode::shrinkingPhase,
         "Transaction {} has released a lock, so it can take no new or stronger one. Commit it and begin "
         "another, or check in if it is a long one.",
         toString(record().id));
}

void ShortTransaction::enter(Phase phase) {
  if (record().phase == phase) return;
  mutableRecord().phase = phase;
  saveRecord();
}

}  // namespace tranca::workspace
