#include "tranca/workspace/kinds/cooperative_transaction.hpp"

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

const TransactionRecord* CooperativeTransaction::enclosingGroup() const {
  if (!record().parent) return nullptr;
  const TransactionRecord& parent = context().hierarchy.record(*record().parent);
  if (!parent.shared) {
    refuse(ErrorCode::wrongKind, "{} is a {} transaction, and only a group has children. Name a group.",
           toString(parent.id), parent.kind);
  }
  return &parent;
}

}  // namespace tranca::workspace
