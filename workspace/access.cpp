#include "tranca/workspace/access.hpp"

#include <algorithm>

namespace tranca::workspace {

bool Access::leadsGroupAbove(const TransactionRecord& transaction) {
  for (auto above = transaction.parent; above;) {
    const TransactionRecord group = store_.transactions.get(*above);
    if (group.owner == actor_.name) return true;
    above = group.parent;
  }
  return false;
}

bool Access::mayRead(const TransactionRecord& transaction) {
  if (actor_.role == Role::admin || transaction.owner == actor_.name) return true;
  return transaction.shared &&
         (store_.transactions.inGroupOrBelow(transaction.id, actor_.name) || leadsGroupAbove(transaction));
}

bool Access::mayRead(WorkspaceId workspace) {
  if (workspace == publicWorkspace) return true;
  if (const auto known = readable_.find(workspace); known != readable_.end()) return known->second;
  const bool readable = mayRead(store_.transactions.get(transactionOf(workspace)));
  return readable_[workspace] = readable;
}

void Access::requireRead(WorkspaceId workspace) {
  if (mayRead(workspace)) return;
  const TransactionRecord transaction = store_.transactions.get(transactionOf(workspace));
  refuse(ErrorCode::forbidden, "Workspace {} is private to {}{}", toString(workspace), transaction.owner.text,
         transaction.shared ? "'s group. Ask to be made a member." : ". Ask for a copy of what you need.");
}

void Access::requireRole(Role role, std::string_view deed) const {
  if (actor_.role >= role) return;
  refuse(ErrorCode::forbidden, "A {} may not {}. Ask a project admin for the role '{}'.", nameOf(actor_.role),
         deed, nameOf(role));
}

void Access::requireActingIn(const TransactionRecord& transaction) const {
  if (transaction.owner != actor_.name) {
    refuse(ErrorCode::forbidden, "Only {}, who owns transaction {}, may act in it. Use one of your own.",
           transaction.owner.text, toString(transaction.id));
  }
  requireRole(Role::designer, "act in a transaction");
  requireActive(transaction);
}

bool Access::mayAbort(const TransactionRecord& transaction) {
  return actor_.role == Role::admin || transaction.owner == actor_.name || leadsGroupAbove(transaction);
}

void Access::requireAbort(const TransactionRecord& transaction) {
  if (!mayAbort(transaction)) {
    refuse(ErrorCode::forbidden,
           "You may not abort transaction {}. Ask its owner {}, the owner of a group above it, or an admin.",
           toString(transaction.id), transaction.owner.text);
  }
  requireActive(transaction);
}

void requireActive(const TransactionRecord& transaction) {
  if (transaction.active()) return;
  if (transaction.joinedInto) {
    refuse(ErrorCode::notActive, {.transactions = {transaction.id}},
           "Transaction {} was joined into {}, which took its locks and changes. Go on there.",
           toString(transaction.id), toString(*transaction.joinedInto));
  }
  refuse(ErrorCode::notActive, {.transactions = {transaction.id}},
         "Transaction {} was {} at {}. Begin a new one{}.", toString(transaction.id),
         nameOf(transaction.state), toString(transaction.ended.value()),
         transaction.state == TransactionState::aborted ? "; what it had saved is among its discarded work"
                                                        : "");
}

void refuseDirectWrite(WorkspaceId workspace) {
  refuse(ErrorCode::wrongKind,
         "Workspace {} changes only by check-in. Begin a transaction {}and write in its workspace.",
         toString(workspace), workspace == publicWorkspace ? "" : "in this group ");
}

void requireWriter(Access& access, Hierarchy& hierarchy, WorkspaceId workspace) {
  if (workspace == publicWorkspace) refuseDirectWrite(workspace);
  const TransactionRecord& transaction = hierarchy.record(transactionOf(workspace));
  if (transaction.shared && access.mayRead(workspace)) refuseDirectWrite(workspace);
  access.requireActingIn(transaction);
}

}  // namespace tranca::workspace
