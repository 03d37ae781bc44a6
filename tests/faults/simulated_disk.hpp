#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "faults/disk_state.hpp"
#include "support/disk_hooks.hpp"

namespace tranca::test {

/// Follows all that this program writes and syncs below a folder, so that it knows what a power cut would
/// leave, and makes calls fail. It works below SQLite and the packs, so both run as they do in trancad.
/// No sync reaches the real disk. There can be one at a time.
class SimulatedDisk final : public DiskHook {
 public:
  struct Fault {
    int error = 0;
    /// Whether all later calls fail too, until heal().
    bool lasting = false;
  };

  /// What is in `folder` counts as durable. Nothing in it may be open.
  explicit SimulatedDisk(const std::filesystem::path& folder);
  SimulatedDisk(const SimulatedDisk&) = delete;
  SimulatedDisk& operator=(const SimulatedDisk&) = delete;
  ~SimulatedDisk() override;

  /// Lets `calls` more calls pass, and fails the next. A failed write leaves half of its bytes.
  void failAfter(int calls, Fault fault);
  /// Says which call failed first, such as "sync project.db-wal", if one did.
  std::optional<std::string> heal();
  /// From now on, syncs of paths that contain `part` succeed and do nothing.
  void ignoreSyncsOf(const std::string& part);

  DiskState state();
  /// Goes back to an earlier state, as if the program had been killed then: what was not durable still is
  /// not. Nothing in the folder may be open.
  void revertTo(const DiskState& earlier);
  /// From now on, keeps the state before each call.
  void record();
  std::vector<DiskState> takeRecorded();

  std::int64_t handle(const DiskCall& call) override;

 private:
  ino_t scan(const std::filesystem::path& path);
  void adopt(const DiskState& earlier, ino_t inode, const std::filesystem::path& path);
  bool fails(const DiskCall& call, const std::filesystem::path& path);

  std::filesystem::path folder_;
  std::mutex mutex_;
  DiskState state_;
  /// Open, so that no inode's number is given out again.
  std::vector<int> pins_;
  std::optional<std::vector<DiskState>> recorded_;
  std::optional<Fault> fault_;
  int callsToPass_ = 0;
  std::optional<std::string> failed_;
  std::optional<std::string> ignoredSyncs_;
};

}  // namespace tranca::test
