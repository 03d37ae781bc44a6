#pragma once

#include "simulation/action.hpp"

// The operations of review, split and join, savepoints, revert and compensation.

namespace tranca::workspace::simulation {

inline bool steers(Op op) { return op >= Op::setPolicy && op <= Op::compensate; }
inline bool reverts(Op op) { return op == Op::restore || op == Op::undo || op == Op::compensate; }

std::optional<Action> drawSteering(Step step, const Snapshot& state);
std::string describeSteering(const Action& action);
void performSteering(Session& session, const Action& action, Outcome& outcome);

/// S1, S2, P4: the work that moved is whole in its new place, and nothing else changed.
void checkRegrouping(const Action& action, const Outcome& outcome, const Snapshot& before,
                     const Snapshot& after);

/// Mostly short and long transactions, which are what the audit is about.
std::vector<Step> scriptEpisode(std::uint64_t seed, std::size_t length);

}  // namespace tranca::workspace::simulation
