#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/client/disk/file.hpp"

namespace tranca::client {

/// The folder in which the client keeps its own files.
inline constexpr std::string_view stateFolderName = ".tranca";

/// Whether a segment of `path` is `.tranca`, in any case. At any depth: a nested one would capture the
/// commands that are run below it.
bool entersStateFolder(std::string_view path);

/// Anything on disk that is not a folder.
struct DiskFile {
  std::string path;
  Stamp stamp;
  bool regular = true;  ///< False for a symbolic link, a pipe or a device.
};

/// The user's files below one root, by relative path. This is the only code that touches them, and whatever
/// the path, it never leaves the root, enters `.tranca` or follows a symbolic link: a file behind a link
/// counts as absent. For one thread at a time.
class FileTree {
 public:
  enum class Existing { keep, replace };

  explicit FileTree(const std::filesystem::path& root);

  std::filesystem::path root() const { return root_.name(); }
  /// Everything below the root, in no order. `expected` is a guess at how many files there are.
  std::vector<DiskFile> list(std::size_t expected = 0) const;
  /// Nothing unless a regular file is there.
  std::optional<Stamp> stampOf(const std::string& path);
  /// Nothing unless a regular file is there.
  std::optional<File> open(const std::string& path);

  /// Renames `outside`, on the same file system, to `path`, making folders as needed. False, with
  /// `outside` still in its place, if something is in the way.
  bool moveIn(const std::filesystem::path& outside, const std::string& path, Existing existing);
  /// These two need a file at `path`, and remove the folders that it leaves empty.
  void moveOut(const std::string& path, const std::filesystem::path& outside);
  void remove(const std::string& path);

  /// Makes it durable that files came to or left these paths.
  void syncNames(const std::vector<std::string>& paths);

 private:
  enum class Missing { leave, create };

  /// The open folder that holds `path`, or -1. Good until the next call.
  int folderOf(std::string_view path, Missing missing = Missing::leave);
  /// Of whatever is there, a link included.
  std::optional<struct stat> statusOf(const std::string& path);
  void removeEmptyFolders(std::string_view path);

  File root_;
  std::optional<File> lastFolder_;  ///< Work comes in path order, so one open folder serves many files.
};

}  // namespace tranca::client
