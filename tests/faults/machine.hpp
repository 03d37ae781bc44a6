#pragma once

#include <cstdint>
#include <optional>

#include "faults/job.hpp"
#include "faults/simulated_disk.hpp"
#include "support/temp_folder.hpp"
#include "tranca/api/server.hpp"

namespace tranca::test {

/// A server inside the test program, on a folder of its own.
class Machine {
 public:
  /// With an empty disk. The server is not started.
  Machine() = default;
  Machine(const DiskState& state, Survival survival, std::uint64_t seed = 0);

  /// A stopped server's disk, with the empty project "plant".
  static const DiskState& installed();

  /// Puts the folder on a simulated disk, while the server is stopped.
  SimulatedDisk& simulateDisk() { return disk_.emplace(folder_.path()); }
  Caller start();
  void stop() { server_.reset(); }

  const std::filesystem::path& folder() const { return folder_.path(); }

 private:
  TempFolder folder_;
  ManualClock clock_;
  std::optional<SimulatedDisk> disk_;
  std::optional<api::Server> server_;
};

/// Throws unless the server shows the job as Job::check demands, its locks hold, and it takes the next step.
/// Returns whether a step in doubt had taken effect.
bool checkAndResume(const Caller& caller, Job& job);

/// The same, for a new server on what is left of `state`.
bool checkAfterRestart(const DiskState& state, Survival survival, std::uint64_t seed, Job job);

}  // namespace tranca::test
