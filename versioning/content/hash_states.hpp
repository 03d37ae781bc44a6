#pragma once

#include <deque>
#include <mutex>
#include <optional>
#include <utility>

#include "tranca/model/bytes/digest.hpp"

namespace tranca::versioning {

/// Where the hashes of the latest large files ended. A file that begins with one of them, as each step of a
/// resumable upload does, goes on from there without reading it. Thread-safe.
class HashStates {
 public:
  void keep(const Digest& sha256, const Hasher& unfinished) {
    constexpr std::size_t mostKept = 1024;
    const std::scoped_lock lock(mutex_);
    if (newestFirst_.size() == mostKept) newestFirst_.pop_back();
    newestFirst_.emplace_front(sha256, unfinished);
  }

  std::optional<Hasher> find(const Digest& sha256) {
    const std::scoped_lock lock(mutex_);
    for (const auto& [ofWhat, state] : newestFirst_) {
      if (ofWhat == sha256) return state;
    }
    return std::nullopt;
  }

 private:
  std::mutex mutex_;
  std::deque<std::pair<Digest, Hasher>> newestFirst_;
};

}  // namespace tranca::versioning
