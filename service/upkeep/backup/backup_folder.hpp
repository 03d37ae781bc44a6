#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/service/upkeep/backup/snapshot.hpp"
#include "tranca/versioning/content/codec.hpp"
#include "tranca/versioning/disk/disk_file.hpp"

namespace tranca::service {

using SnapshotNumber = std::uint64_t;

/// The destination of one server's backups:
///
///     tranca-backup  snapshots/NUMBER  blocks/AB/SHA256  scratch/
///
/// A snapshot is written last, so a run that is cut off leaves only blocks that nothing names.
class BackupFolder {
 public:
  /// To restore from. Throws unless it is a backup of a known format. Waits for a backup into it.
  explicit BackupFolder(std::filesystem::path root);
  /// To back up into. Makes it if it is missing or empty, and throws if it is another server's.
  BackupFolder(const std::filesystem::path& root, const Digest& server);

  /// Ascending.
  std::vector<SnapshotNumber> numbers() const;
  /// Nothing if it is damaged.
  std::optional<Snapshot> snapshot(SnapshotNumber number) const;
  /// Nothing if it is missing or damaged.
  std::optional<std::string> read(const Block& block);

  /// Whether a finished backup wrote the block, and its file still has the right size.
  bool has(const Block& block) const;
  /// Reads every block, so that has() and keep() no longer count on damaged ones. Returns how many those are.
  std::size_t recheck();
  Block keep(std::string_view bytes);
  std::uint64_t bytesWritten() const { return bytesWritten_; }
  /// An empty folder, until the next call.
  std::filesystem::path clearScratch() const;
  /// Makes the snapshot and its blocks durable.
  SnapshotNumber add(const Snapshot& snapshot);
  /// Drops all but the newest snapshots, and the blocks that none of those has.
  void prune(std::size_t kept);

 private:
  std::filesystem::path pathOf(const Digest& block) const;
  std::filesystem::path pathOf(SnapshotNumber number) const;
  std::map<Digest, Block> namedBlocks() const;

  std::filesystem::path root_;
  versioning::DiskFile lock_;
  std::map<Digest, Block> trusted_;
  std::uint64_t bytesWritten_ = 0;
  versioning::Encoder encoder_;
  versioning::Decoder decoder_;
};

}  // namespace tranca::service
