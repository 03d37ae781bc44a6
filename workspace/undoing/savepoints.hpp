#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tranca/versioning/steering/savepoint_store.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

using versioning::SavedObject;
using versioning::SavedWork;

/// U1: the savepoints of one transaction. A rollback undoes writes alone, so whatever else moves work into or
/// out of the workspace has to tell them.
class Savepoints {
 public:
  Savepoints(Context& context, TransactionId transaction)
      : context_(context), transaction_(transaction), store_(context.store.connection) {}

  /// Throws `invalid_request` or `already_exists`.
  void set(const std::string& name);
  /// These two throw `not_found`.
  void drop(const std::string& name);
  std::vector<ObjectId> rollBack(const std::string& name);
  void dropAll() { store_.eraseAfter(transaction_); }

  /// Every savepoint takes the present state of the objects, apart from their features.
  void settle(const std::vector<ObjectId>& objects);
  /// Every savepoint gains the changesets, which are sealed.
  void add(const std::vector<Changeset>& changesets);
  /// Every savepoint gains all that another workspace has.
  void addWorkOf(WorkspaceId workspace);

 private:
  versioning::SavepointId find(const std::string& name);
  void amendAll(const std::function<void(SavedWork&)>& amend);

  Context& context_;
  TransactionId transaction_;
  versioning::SavepointStore store_;
};

/// A workspace's change to the object of its `head`.
SavedObject savedStateOf(Store& store, const Head& head);

}  // namespace tranca::workspace
