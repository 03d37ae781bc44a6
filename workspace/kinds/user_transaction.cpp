#include "tranca/workspace/kinds/user_transaction.hpp"

#include <algorithm>

#include "tranca/workspace/cooperation/grant.hpp"
#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/cooperation/overlays.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

void UserTransaction::admitBegin(const BeginOrder& order) {
  const UserName& owner = record().owner;
  if (order.owner && order.owner != owner) {
    refuse(ErrorCode::forbidden, "A user transaction is private to whoever begins it. Leave the owner out.");
  }
  const TransactionRecord* group = enclosingGroup();
  if (group == nullptr) return;
  if (group->owner != owner && !std::binary_search(group->members.begin(), group->members.end(), owner)) {
    refuse(ErrorCode::forbidden, "You are not a member of group {}. Ask its owner {} to add you.",
           toString(group->id), group->owner.text);
  }
  requireActive(*group);
}

Handover UserTransaction::copy(const Target& target) { return takeCopy(context(), record().id, target); }

void UserTransaction::dropCopy(ObjectId object) {
  if (discardCopy(context(), record().id, object)) return;
  refuse(ErrorCode::notFound, "Transaction {} has no copy of {}. List its copies to find the id.",
         toString(record().id), toString(object));
}

Loan UserTransaction::borrow(const Target& target, std::optional<Duration> timeout) {
  return takeLoan(context(), record().id, target, timeout.value_or(context().engine.settings.defaultLoan));
}

Loan UserTransaction::giveBack(LoanId loan, Changes changes) {
  return returnLoan(context(), returnableLoan(context(), record().id, loan), changes);
}

Handover UserTransaction::take(const Target& target) { return takeGrant(context(), record().id, target); }

}  // namespace tranca::workspace
