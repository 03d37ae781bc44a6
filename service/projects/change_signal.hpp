#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>

namespace tranca::service {

/// Wakes those who wait for a project to change. To miss nothing: take count(), then read, then wait.
class ChangeSignal {
 public:
  std::uint64_t count() const {
    const std::scoped_lock lock(mutex_);
    return count_;
  }

  /// False if the deadline passes or the server is stopping before count() differs from `seen`.
  bool waitPast(std::uint64_t seen, std::chrono::steady_clock::time_point deadline) const {
    std::unique_lock lock(mutex_);
    changed_.wait_until(lock, deadline, [&] { return count_ != seen || closed_; });
    return count_ != seen;
  }

  void raise() {
    const std::scoped_lock lock(mutex_);
    ++count_;
    changed_.notify_all();
  }

  /// Ends every wait, now and later.
  void close() {
    const std::scoped_lock lock(mutex_);
    closed_ = true;
    changed_.notify_all();
  }

  bool closed() const {
    const std::scoped_lock lock(mutex_);
    return closed_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::condition_variable changed_;
  std::uint64_t count_ = 0;
  bool closed_ = false;
};

}  // namespace tranca::service
