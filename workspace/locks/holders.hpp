#pragma once

#include <map>
#include <optional>
#include <vector>

#include "tranca/workspace/locks/lock_table.hpp"
#include "tranca/workspace/locks/region_holders.hpp"
#include "tranca/workspace/request/hierarchy.hpp"

namespace tranca::workspace {

/// L4-L6: who holds what, and in whose way. It reads a LockTable in the light of the hierarchy.
///
/// Holding level by level comes to this: a group holds what its descendants do, so two chains conflict
/// where they part exactly if two unrelated transactions themselves hold one object.
class Holders {
 public:
  Holders(Hierarchy& hierarchy, const LockTable& locks)
      : hierarchy_(hierarchy), locks_(locks), regions_(hierarchy) {}

  RegionHolders& regions() { return regions_; }

  /// L6: the strongest mode in which the transaction or a descendant holds the object.
  std::optional<Mode> modeOf(TransactionId transaction, ObjectId object);
  /// X2: what a transaction that holds the object permits on it.
  Permits permitsOf(TransactionId transaction, ObjectId object);
  /// Likewise on a region that it or a descendant derives.
  Permits permitsOf(TransactionId transaction, ObjectId object, const Region& region);
  /// The holds that are in the way of a demand, ordered by object.
  std::vector<Hold> blocking(TransactionId requester, const Demand& demand);
  /// Of holds ordered by object, those for which no deeper transaction holds as much.
  std::vector<Hold> deepest(const std::vector<Hold>& holds);
  std::vector<Hold> on(ObjectId object) const;

  LockEntry describe(const Hold& hold);
  /// A queued request's wish for one object.
  LockEntry describe(const QueuedRequest& request, ObjectId object, Mode mode,
                     const std::optional<Region>& region = std::nullopt);
  std::string pathOf(ObjectId object, TransactionId seenBy);
  /// "'a', 'b', 3 more", for messages.
  std::string listPaths(const std::vector<ObjectId>& objects, TransactionId seenBy);

 private:
  bool blocks(const Terms& held, TransactionId requester, Mode mode);
  void addBlocking(std::vector<Hold>& holds, TransactionId requester, ObjectId object, Mode mode);
  bool outranks(const Terms& a, const Terms& b);

  Hierarchy& hierarchy_;
  const LockTable& locks_;
  RegionHolders regions_;
};

}  // namespace tranca::workspace
