#pragma once

#include <chrono>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>

namespace tranca::client {

/// A bar on standard error for one transfer. It shows only on a terminal, and only once the transfer has
/// taken long enough to wonder about; it is gone when the transfer is. Thread-safe.
class Progress {
 public:
  /// `verb` is what is going on: "Uploading".
  Progress(std::string_view verb, std::uint64_t totalBytes);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Counts `bytes` more as done. What goes beyond the total, as a repeated attempt may, shows as all.
  void advance(std::uint64_t bytes);

 private:
  std::string verb_;
  std::uint64_t total_;
  std::mutex mutex_;
  std::uint64_t done_ = 0;
  std::chrono::steady_clock::time_point nextDrawing_;
};

/// The bar as a line of at most `columns` characters.
std::string progressLine(std::string_view verb, std::uint64_t done, std::uint64_t total, std::size_t columns);

}  // namespace tranca::client
