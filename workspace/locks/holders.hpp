#pragma once

#include <map>
#include <optional>
#include <vector>

#include "tranca/workspace/locks/lock_table.hpp"
#include "tranca/workspace/request/hierarchy.hpp"

namespace tranca::workspace {

/// The mode that a request needs on each object that it does not yet have so.
using Demand = std::map<ObjectId, Mode>;

/// One holder's hold on one object.
struct Hold {
  ObjectId object;
  Terms terms;
};

/// L4-L6: who holds what, and in whose way. It reads a LockTable in the light of the hierarchy.
///
/// Holding level by level comes to this: a group holds what its descendants do, so two chains conflict
/// where they part exactly if two unrelated transactions themselves hold one object.
class Holders {
 public:
  Holders(Hierarchy& hierarchy, const LockTable& locks) : hierarchy_(hierarchy), locks_(locks) {}

  /// L6: the strongest mode in which the transaction or a descendant holds the object.
  std::optional<Mode> modeOf(TransactionId transaction, ObjectId object);
  /// X2: what a transaction that holds the object permits on it.
  Permits permitsOf(TransactionId transaction, ObjectId object);
  /// Every hold that is in the way of a demand.
  std::vector<Hold> blocking(TransactionId requester, const Demand& demand);
  /// Of holds ordered by object, those for which no deeper transaction holds as much.
  std::vector<Hold> deepest(const std::vector<Hold>& holds);
  std::vector<Hold> on(ObjectId object) const;

  LockEntry describe(const Hold& hold);
  /// A queued request's wish for one object.
  LockEntry describe(const QueuedRequest& request, ObjectId object, Mode mode);
  std::string pathOf(ObjectId object, TransactionId seenBy);

 private:
  bool blocks(const Terms& held, TransactionId requester, Mode mode);
  bool outranks(const Terms& a, const Terms& b);

  Hierarchy& hierarchy_;
  const LockTable& locks_;
};

}  // namespace tranca::workspace
