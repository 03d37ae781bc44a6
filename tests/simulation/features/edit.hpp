#pragma once

#include "simulation/features/atlas.hpp"
#include "simulation/step.hpp"
#include "tranca/workspace/session.hpp"

namespace tranca::workspace::simulation {

/// One request about the dataset. `create`, `write` and `erase` are of a feature, and `compose` changes the
/// schema.
struct MapEdit {
  Op op = Op::restart;
  TransactionId transaction;
  Target target;
  Mode mode = Mode::derive;
  FeatureId feature;
  Road road;
  std::optional<VersionNumber> base;
  std::uint64_t choice = 0;  ///< For what only this operation has to decide.

  std::string describe() const;
};

/// Nothing if the state has nobody who could do it.
std::optional<MapEdit> drawEdit(Step step, const Atlas& state, ObjectId dataset);
/// Returns the id of a feature that it inserts.
FeatureId performEdit(Session& session, Store& store, const MapEdit& edit);

}  // namespace tranca::workspace::simulation
