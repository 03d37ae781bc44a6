#pragma once

#include "simulation/action.hpp"

namespace tranca::workspace::simulation {

/// U1-U4. Remembers what each savepoint and commit looked like, to test what comes back.
class UndoOracle {
 public:
  void follow(const Action& action, const Outcome& outcome, const Snapshot& before, const Snapshot& after);

 private:
  using Seen = std::optional<Snapshot::Sight>;

  struct Point {
    std::size_t rank = 0;
    Snapshot::Cargo cargo;
    std::set<ObjectId> moved;  ///< Their changes have left or arrived since, or their locks are gone.
  };

  struct Published {
    TransactionId by;
    std::map<ObjectId, std::pair<Seen, Seen>> changes;  ///< Before and after.
  };

  void checkRollBack(const Action& action, const Snapshot& before, const Snapshot& after);
  void checkUndo(const Action& action, const Snapshot& before, const Snapshot& after) const;
  void checkCompensation(TransactionId id, const Snapshot& before, const Snapshot& after) const;
  void noteMoves(const Action& action, const Snapshot& before, const Snapshot& after);
  void noteCommit(const Snapshot& before, const Snapshot& after);

  std::map<std::pair<TransactionId, std::string>, Point> points_;
  std::size_t pointsSet_ = 0;
  std::map<std::int64_t, Published> commits_;  ///< Without those of compensations.
};

}  // namespace tranca::workspace::simulation
