#pragma once

#include "simulation/action.hpp"

namespace tranca::workspace::simulation {

/// L4-L6, T6, L9 and L10, read literally. It keeps its own record of who checked out what, from the answers
/// that the users got, and works all else out level by level.
class LockOracle {
 public:
  /// Tests the answer to a check-out, write or cooperation against what was held `before`.
  void judge(const Action& action, const Outcome& outcome, const Snapshot& before) const;
  void follow(const Action& action, const Outcome& outcome, const Snapshot& before, const Snapshot& after);
  /// The locks exclude each other, nobody waits in vain, and the lock manager holds just these.
  void check(const Snapshot& state, versioning::Database& database, const LockTable& table, Dice& dice) const;

  /// U2, U3: a revert takes its own locks, and says which in its events.
  void grantRevert(const Action& action, const Outcome& outcome, const Snapshot& before);
  bool derives(TransactionId transaction, ObjectId object) const;

 private:
  using Key = std::pair<TransactionId, ObjectId>;
  struct Own {
    Mode mode = Mode::read;
    std::optional<Permits> stated;
  };

  /// L6. For a reader who may see it, a released version is no obstacle.
  std::optional<Mode> holds(const Snapshot& state, TransactionId transaction, ObjectId object,
                            bool ignoreOwnRelease = false) const;
  /// L5, L10: the outermost transactions that stand in the way.
  std::set<TransactionId> blockers(const Snapshot& state, WorkspaceId requester,
                                   const std::vector<Item>& items) const;
  void judgePermits(const Action& action, const Handover& handover, const Snapshot& state) const;
  void grant(const Snapshot& state, TransactionId transaction, const std::vector<Item>& items);
  void followRelease(const Action& action, const Outcome& outcome, const Snapshot& before,
                     const Snapshot& after);
  void followRegrouping(const Action& action, const Regrouped& regrouped, const Snapshot& before);
  void checkExclusion(const Snapshot& state) const;
  void checkQueue(const Snapshot& state) const;
  void checkListing(const Snapshot& state, versioning::Database& database, WorkspaceId workspace,
                    ObjectId object) const;

  std::map<Key, Own> own_;
  std::set<Key> released_;
  std::set<TransactionId> widened_;  ///< Have added permits to locks, which this record does not follow.
  std::map<RequestId, std::vector<Item>> asked_;
};

}  // namespace tranca::workspace::simulation
