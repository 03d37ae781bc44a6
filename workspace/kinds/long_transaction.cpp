#include "tranca/workspace/kinds/long_transaction.hpp"

#include "tranca/workspace/undoing/compensation.hpp"

namespace tranca::workspace {

CheckedIn LongTransaction::checkIn(const CheckInOrder& order) {
  CheckedIn result = checkInAndContinue(order);
  enter(Phase::growing);
  return result;
}

void LongTransaction::abort(const AbortOrder& order) {
  if (order.compensate == Compensate::yes) {
    // T7: the step that released a lock is dropped, and each reversal is a step of its own.
    enter(Phase::growing);
    compensate(context(), *this);
  }
  Transaction::abort({order.reason, order.force});
}

}  // namespace tranca::workspace
