#pragma once

#include <span>

#include "simulation/promises.hpp"

namespace tranca::workspace::simulation {

/// How often each operation was done, and each refusal given.
struct Tally {
  std::map<Op, std::size_t> done;
  std::map<ErrorCode, std::size_t> refused;
  std::size_t steps = 0;
  std::size_t reviewedCommits = 0;
  std::size_t releasedReads = 0;  ///< That the audit found.
};

struct Failure {
  std::string violation;
  std::vector<std::string> transcript;
};

/// Runs the steps on a new project, and checks everything after each.
std::optional<Failure> run(std::span<const Step> steps, const Kinds& kinds, Tally& tally);

/// Leaves out steps for as long as the same rule is still broken.
Failure shrink(std::vector<Step> steps, const Kinds& kinds, decltype(&run) runner);

}  // namespace tranca::workspace::simulation
