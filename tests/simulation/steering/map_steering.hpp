#pragma once

#include "simulation/features/edit.hpp"

namespace tranca::workspace::simulation {

/// Splits, joins, savepoints and reverts of the dataset.
void steerMap(Session& session, Store& store, const MapEdit& edit);

/// S1, S2, U1-U4 for features. Remembers what each savepoint and commit looked like.
class MapUndoOracle {
 public:
  void follow(const MapEdit& edit, Store& store, const Atlas& before, const Atlas& after);

 private:
  using Marks = std::map<FeatureId, std::int64_t>;

  /// Of the features that a transaction has changed; -1 for those that it deleted.
  static Marks changesOf(const Atlas& state, TransactionId id);
  void checkUndo(const MapEdit& edit, Store& store, const Atlas& before, const Atlas& after) const;

  std::map<TransactionId, Marks> points_;  ///< Only while nothing but its own writes has happened to them.
  std::map<CommitNumber, Roads> commits_;
};

}  // namespace tranca::workspace::simulation
