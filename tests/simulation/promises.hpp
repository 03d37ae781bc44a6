#pragma once

#include "simulation/lock_oracle.hpp"

namespace tranca::workspace::simulation {

// Each check throws Violation.

/// P1. Every write marks the state with a number of its own, so a history shows what each version was made
/// from.
class Lineage {
 public:
  /// The attributes for the next write.
  std::string nextMark() const { return std::to_string(madeFrom_.size()); }
  void follow(const Outcome& outcome, const Snapshot& before);
  /// A revert brings an old mark back, which then follows from the one that it replaced as well.
  void followRevert(const Action& action, const Snapshot& before, const Snapshot& after);
  /// In every history, each version was made from the one before it.
  void check(const Snapshot& state) const;

 private:
  struct Origin {
    std::set<std::size_t> marks;
    bool borrowed = false;  ///< X5 lets it replace what the lender wrote meanwhile.
  };
  bool descends(std::size_t mark, std::size_t ancestor) const;

  std::vector<Origin> madeFrom_;
};

/// P1: whatever a write, deletion, removal or revert changed, the writer held for derive.
void checkWriteWasLocked(const Action& action, const LockOracle& locks, const Snapshot& before,
                         const Snapshot& after);

/// P2, P3: ends all transactions in a random order, in a second Project whose work is then rolled back.
void checkAnyOrderEnds(versioning::Database& database, const Clock& clock, const Kinds& kinds, Snapshot state,
                       Dice& dice);

/// P3, and W2.
void checkWhole(const Snapshot& state);
/// `trancad verify` finds no fault in a state that the rules have made.
void checkVerifies(versioning::Database& database);

/// P4: no version vanished or changed behind its writer's back, a check-in moved all it should, and what was
/// discarded can be read.
void checkNothingLost(const Action& action, const Snapshot& before, const Snapshot& after,
                      versioning::Database& database, Time now);

/// A3
bool mayRead(const Snapshot& state, const UserName& user, WorkspaceId workspace);
/// W2, T6
bool maySee(const Snapshot& state, WorkspaceId workspace, VersionId id);

/// P5: tries one user on one workspace, and on the newest events.
void checkPrivacy(const Snapshot& state, versioning::Database& database, EventSeq seen, Dice& dice);

}  // namespace tranca::workspace::simulation
