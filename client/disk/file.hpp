#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "tranca/model/bytes/digest.hpp"

namespace tranca::client {

/// What the file system tells of a file without reading it. Times are in nanoseconds.
struct Stamp {
  std::uint64_t size = 0;
  std::uint64_t inode = 0;
  std::int64_t modified = 0;
  std::int64_t changed = 0;  ///< No program can set this one back. 0 in a stamp that matches no file.

  static Stamp of(const struct stat& status);
  /// Equal but for `changed`, which a rename or a change of permissions moves too.
  bool sameWrite(const Stamp& other) const {
    return size == other.size && inode == other.inode && modified == other.modified;
  }
  bool operator==(const Stamp&) const = default;
};

/// Throws `io_error` with the text of errno: "Cannot ACTION 'NAME': ...".
[[noreturn]] void failOnDisk(std::string_view action, std::string_view name);

/// An open file or folder. Every call throws `io_error`, naming the file.
class File {
 public:
  /// Takes over `descriptor`, the result of a call that opens; -1 throws.
  File(int descriptor, std::string name);
  static File open(const std::filesystem::path& path, int flags, mode_t mode = 0666);
  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  int descriptor() const { return descriptor_; }
  const std::string& name() const { return name_; }
  struct stat status() const;
  Stamp stamp() const { return Stamp::of(status()); }

  /// The bytes that were read into `buffer`; none at the end of the file.
  std::string_view read(std::span<char> buffer) const;
  /// Hashes the rest of the file.
  Content hash() const;
  void write(std::string_view bytes) const;
  void sync() const;
  /// Syncs the whole file system, which is cheaper than syncing many files one by one.
  void syncFileSystem() const;

 private:
  int descriptor_;
  std::string name_;
};

/// Up to this many files are synced one by one, so that a small job does not wait for what other
/// programs have written.
inline constexpr std::size_t fewFiles = 32;

/// Nothing if there is no such file.
std::optional<std::string> readWhole(const std::filesystem::path& path);

/// After a crash the file is as it was or holds all of `bytes`; after the call it holds them.
void replaceDurably(const std::filesystem::path& path, std::string_view bytes, mode_t mode = 0666);

/// Makes the names in `folder` durable.
void syncFolder(const std::filesystem::path& folder);

}  // namespace tranca::client
