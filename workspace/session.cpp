#include "tranca/workspace/session.hpp"

#include "tranca/workspace/gis/dataset_editor.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

Begun Session::begin(const BeginOrder& order) {
  context_.access->requireRole(Role::designer, "begin a transaction");
  TransactionRecord record{.kind = order.kind,
                           .parent = order.parent,
                           .owner = context_.access->actor().name,
                           .title = order.title,
                           .permits = order.permits,
                           .began = context_.now};
  return context_.engine.kinds.make(context_, std::move(record))->begin(order);
}

std::unique_ptr<Transaction> Session::transaction(TransactionId id) {
  context_.access->requireActingIn(context_.hierarchy.record(id));
  context_.engine.activity.touch(id, context_.now);
  return context_.open(id);
}

std::unique_ptr<Transaction> Session::writerOf(WorkspaceId workspace) {
  requireWriter(*context_.access, context_.hierarchy, workspace);
  return transaction(transactionOf(workspace));
}

IdRange Session::reserveIds(WorkspaceId workspace, ObjectId dataset, const std::string& layer) {
  if (workspace != publicWorkspace && !context_.hierarchy.record(transactionOf(workspace)).shared)
    return writerOf(workspace)->edit().dataset(dataset).reserveIds(layer);
  context_.access->requireRead(workspace);
  context_.access->requireRole(Role::designer, "reserve ids");
  return workspace::reserveIds(context_, workspace, dataset, layer, context_.access->actor().name);
}

TransactionRecord Session::abort(TransactionId id, const AbortOrder& order) {
  context_.access->requireAbort(context_.hierarchy.record(id));
  const auto transaction = context_.open(id);
  transaction->abort(order);
  return transaction->record();
}

}  // namespace tranca::workspace
