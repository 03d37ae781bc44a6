#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

namespace tranca::service {

/// Carries lines to a file descriptor on a thread of its own, so that an output which blocks or fails holds
/// nobody else up. Any thread may call it.
class LogOutput {
 public:
  static constexpr std::size_t capacity = 1 << 20;  ///< Bytes that may wait.

  explicit LogOutput(int descriptor);
  LogOutput(const LogOutput&) = delete;
  LogOutput& operator=(const LogOutput&) = delete;
  /// Waits until all is written or has failed.
  ~LogOutput();

  /// `line` ends with its only line break. It is dropped if too much is waiting.
  void add(std::string_view line);
  /// Waits until all is written or has failed, but no longer than `patience`.
  void flush(std::chrono::milliseconds patience);
  std::uint64_t dropped() const { return dropped_; }

 private:
  void carry();
  void put(std::string_view lines);
  /// Returns what could not be written.
  std::string_view writeOut(std::string_view bytes);

  int descriptor_;
  std::atomic<std::uint64_t> dropped_ = 0;
  bool midLine_ = false;  ///< A write failed inside a line.
  std::mutex mutex_;      ///< Never held across a write.
  std::condition_variable added_;
  std::condition_variable written_;
  std::string waiting_;
  bool writing_ = false;
  bool ending_ = false;
  std::thread thread_;
};

}  // namespace tranca::service
