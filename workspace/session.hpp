#pragma once

#include <memory>

#include "tranca/model/gis/feature.hpp"
#include "tranca/workspace/orders.hpp"
#include "tranca/workspace/transaction.hpp"

namespace tranca::workspace {

/// One request of one member, inside Project::apply. Enforces A1 and A2.
class Session {
 public:
  explicit Session(Context& context) : context_(context) {}

  /// The caller has checked that the named owner and members belong to the project.
  Begun begin(const BeginOrder& order);
  /// A transaction to act in. Throws `not_found`, `forbidden` or `not_active`.
  std::unique_ptr<Transaction> transaction(TransactionId id);
  /// The transaction that writes to a workspace; as transaction(), or `wrong_kind` for public.
  std::unique_ptr<Transaction> writerOf(WorkspaceId workspace);
  TransactionRecord abort(TransactionId id, const AbortOrder& order = {});
  /// G2. Also through public or a group's workspace, since a working copy takes inserts before it has a
  /// transaction.
  IdRange reserveIds(WorkspaceId workspace, ObjectId dataset, const std::string& layer);

  /// For the desks that act beside transactions, such as ReviewDesk.
  Context& context() const { return context_; }

 private:
  Context& context_;
};

}  // namespace tranca::workspace
