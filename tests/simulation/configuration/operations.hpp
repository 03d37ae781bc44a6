#pragma once

#include "simulation/action.hpp"

// The operations on baselines and environments, and propagation.
namespace tranca::workspace::simulation {

inline bool configures(Op op) { return op >= Op::takeBaseline && op <= Op::propagate; }

/// A propagation moves the pins on `version.object` up to `target`, and should need the locks in `items`.
std::optional<Action> drawConfiguring(Step step, const Snapshot& state);
std::string describeConfiguring(const Action& action);
void performConfiguring(Session& session, const Action& action);

}  // namespace tranca::workspace::simulation
