#pragma once

#include <cstdint>
#include <filesystem>

#include "tranca/client/disk/file.hpp"

namespace tranca::client {

/// Keeps other commands out for as long as it lives. The system frees it if the process dies.
class FileLock {
 public:
  /// Waits, saying so, while another process has the lock.
  explicit FileLock(const std::filesystem::path& path);

  /// The time that the lock's file system would stamp on a write now. It ticks more coarsely than the
  /// system's clock, and on a network share it is another machine's.
  std::int64_t diskTime() const;

 private:
  File file_;
};

}  // namespace tranca::client
