#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "tranca/client/disk/file_lock.hpp"
#include "tranca/client/disk/file_tree.hpp"
#include "tranca/client/folder/state.hpp"

namespace tranca::client {

/// An open working folder: the user's files and the state in .tranca. No other command can open it while
/// this object lives. Nothing here uses the network.
class WorkingFolder {
 public:
  /// The root of the working folder that `start`, an absolute path, is in.
  static std::optional<std::filesystem::path> findRoot(const std::filesystem::path& start);
  /// Makes `root` a working folder without entries. Files that are there stay, untracked.
  static void create(const std::filesystem::path& root, const State& state);

  /// Loads the state, and completes an update that was interrupted while it moved files.
  explicit WorkingFolder(const std::filesystem::path& root);

  State& state() { return state_; }
  const State& state() const { return state_; }
  const std::filesystem::path& root() const { return root_; }
  FileTree& tree() { return tree_; }
  /// The path of one of the client's own files.
  std::filesystem::path own(std::string_view name) const { return root_ / stateFolderName / name; }
  /// Writes the state, atomically and durably.
  void save();

  /// The path in the project of what the user typed, which is relative to the current directory; "" for
  /// the root. Throws `invalid_path` for one outside the folder or in .tranca.
  std::string projectPath(const std::string& typed) const;

  /// `stamp` if it is safe to remember for content that was read during this command, else one that
  /// matches nothing. A file written in the present tick of the clock could be written again unnoticed.
  Stamp trusted(const Stamp& stamp) const { return stamp.changed < opened_ ? stamp : Stamp{}; }

  /// Makes the file writable or read-only, as its entry says.
  void applyPermissions(Entry& entry);

 private:
  std::filesystem::path root_;
  FileLock lock_;
  std::int64_t opened_;
  FileTree tree_;
  State state_;
};

/// What to type, in the current directory, for a path of the working folder at `root`.
std::string typedPath(const std::filesystem::path& root, const std::string& path);

}  // namespace tranca::client
