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
  /// In every history, each version was made from the one before it.
  void check(const Snapshot& state) const;

 private:
  struct Origin {
    std::optional<std::size_t> mark;
    bool borrowed = false;  ///< X5 lets it replace what the lender wrote meanwhile.
  };
  std::vector<Origin> madeFrom_;
};

/// P1: whatever a write, deletion or removal changed, the writer held for derive.
void checkWriteWasLocked(const Action& action, const LockOracle& locksBefore, const Snapshot& before,
                         const Snapshot& after);

/// P2, P3: ends all transactions in a random order, in a second Project whose work is then rolled back.
void checkAnyOrderEnds(versioning::Database& database, const Clock& clock, const Kinds& kinds, Snapshot state,
                       Dice& dice);

/// P3, and W2.
void checkWhole(const Snapshot& state);

/// P4: no version vanished or changed behind its writer's back, a check-in moved all it should, and what was
/// discarded can be read.
void checkNothingLost(const Action& action, const Snapshot& before, const Snapshot& after,
                      versioning::Database& database, Time now);

/// P5: tries one user on one workspace, and on the newest events.
void checkPrivacy(const Snapshot& state, versioning::Database& database, EventSeq seen, Dice& dice);

}  // namespace tranca::workspace::simulation
