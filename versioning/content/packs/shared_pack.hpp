#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <string_view>

#include "tranca/versioning/content/packs/pack_storage.hpp"
#include "tranca/versioning/content/record.hpp"

namespace tranca::versioning {

/// A growing pack that several uploads append to and sync. It closes when the last of them lets go.
class SharedPack {
 public:
  /// Creates a new pack in `storage`.
  explicit SharedPack(PackStorage& storage);

  PackId id() const { return id_; }
  /// Whether it is shorter than `limit` and no write or sync has failed.
  bool takesMore(std::uint64_t limit) const { return !failed_ && size_ < limit; }
  /// For one thread at a time.
  Extent append(std::string_view bytes);
  /// Returns once `extent` is durable. Thread-safe: callers that wait together share one sync.
  void makeDurable(const Extent& extent);

 private:
  void syncAll(std::unique_lock<std::mutex>& lock);

  PackId id_;
  std::unique_ptr<GrowingPack> file_;
  std::atomic<std::uint64_t> size_;
  std::atomic<bool> failed_ = false;

  std::mutex syncMutex_;
  std::condition_variable syncEnded_;
  bool syncing_ = false;
  std::uint64_t durable_ = 0;
  std::exception_ptr syncFailure_;
};

}  // namespace tranca::versioning
