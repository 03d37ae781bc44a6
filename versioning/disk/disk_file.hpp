#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace tranca::versioning {

/// Throws the Error for `errno`: `storage_full` or `internal`.
[[noreturn]] void throwDiskError(std::string_view action, const std::filesystem::path& path);

/// An open file or folder. One that it creates is for its owner alone. Failures throw as above.
class DiskFile {
 public:
  enum class Sharing { shared, exclusive };

  /// `flags` are those of open(2).
  DiskFile(std::filesystem::path path, int flags);
  DiskFile(const DiskFile&) = delete;
  DiskFile& operator=(const DiskFile&) = delete;
  ~DiskFile();

  void write(std::string_view bytes) const;
  /// Fills all of `buffer`, or fails.
  void read(std::uint64_t offset, std::span<char> buffer) const;
  std::uint64_t size() const;
  /// Only a hint: sync() reports whatever went wrong.
  void startWriteBack() const;
  void sync() const;
  /// Makes all that was written to its file system durable, which is quicker than a sync of each of many
  /// files.
  void syncFileSystem() const;
  /// Holds it against other open files until this one closes, also by a kill. False if that would wait.
  bool tryLock(Sharing sharing) const;
  void lock(Sharing sharing) const;

 private:
  std::filesystem::path path_;
  int descriptor_;
};

void syncEntriesOf(const std::filesystem::path& folder);
/// Makes it and its missing parents, durably, for their owner alone.
void makePrivateFolder(const std::filesystem::path& folder);
std::string readWholeFile(const std::filesystem::path& file);
/// After a crash, the file has all of `bytes` or is as it was.
void replaceFile(const std::filesystem::path& file, std::string_view bytes);

}  // namespace tranca::versioning
