#pragma once

#include <unordered_map>

#include "tranca/model/actor.hpp"
#include "tranca/model/transaction.hpp"
#include "tranca/versioning/store.hpp"
#include "tranca/workspace/request/hierarchy.hpp"

namespace tranca::workspace {

/// A1-A3: what one member may do in a project. Remembers its answers, so use it for one request.
/// The `require` functions throw `forbidden`.
class Access {
 public:
  Access(versioning::Store& store, Actor actor) : store_(store), actor_(std::move(actor)) {}

  const Actor& actor() const { return actor_; }

  bool mayRead(WorkspaceId workspace);
  void requireRead(WorkspaceId workspace);
  bool mayAbort(const TransactionRecord& transaction);
  /// `deed` completes "You may not ...".
  void requireRole(Role role, std::string_view deed) const;
  /// Also throws `not_active`.
  void requireActingIn(const TransactionRecord& transaction) const;
  /// Also throws `not_active`.
  void requireAbort(const TransactionRecord& transaction);

 private:
  bool leadsGroupAbove(const TransactionRecord& transaction);
  bool mayRead(const TransactionRecord& transaction);

  versioning::Store& store_;
  Actor actor_;
  std::unordered_map<WorkspaceId, bool> readable_;
};

/// Throws `not_active`.
void requireActive(const TransactionRecord& transaction);
/// Throws `wrong_kind`: for a write to the public workspace or a group's.
[[noreturn]] void refuseDirectWrite(WorkspaceId workspace);
/// Throws unless the actor may write to `workspace` now.
void requireWriter(Access& access, Hierarchy& hierarchy, WorkspaceId workspace);

}  // namespace tranca::workspace
