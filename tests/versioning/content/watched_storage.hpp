#pragma once

#include <atomic>
#include <memory>
#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/packs/pack_folder.hpp"

namespace tranca::versioning {

/// What a test sees of, and does to, the calls that reach the packs.
struct PackTraffic {
  std::atomic<int> syncs = 0;
  std::atomic<std::size_t> unsyncedBytes = 0;
  std::atomic<bool> failNextAppend = false;  ///< After writing half, as a full disk would.
  std::atomic<bool> failNextSync = false;
  std::atomic<bool> nearlyFull = false;
};

/// A real folder of packs, with its traffic counted and faults injected.
class WatchedStorage final : public PackStorage {
 public:
  WatchedStorage(const std::filesystem::path& folder, PackTraffic& traffic)
      : folder_(folder), traffic_(traffic) {}

  std::unique_ptr<GrowingPack> create(PackId pack, std::string_view header) override {
    return std::make_unique<Pack>(folder_.create(pack, header), traffic_);
  }
  std::unique_ptr<ReadablePack> open(PackId pack) override { return folder_.open(pack); }
  bool canSpare(std::uint64_t bytes) override { return !traffic_.nearlyFull && folder_.canSpare(bytes); }
  std::vector<StoredPack> list() override { return folder_.list(); }
  void remove(PackId pack) override { folder_.remove(pack); }

 private:
  class Pack final : public GrowingPack {
   public:
    Pack(std::unique_ptr<GrowingPack> real, PackTraffic& traffic)
        : real_(std::move(real)), traffic_(traffic) {}

    void append(std::string_view bytes) override {
      if (traffic_.failNextAppend.exchange(false)) {
        real_->append(bytes.substr(0, bytes.size() / 2));
        refuse(ErrorCode::storageFull, "Injected: no room.");
      }
      real_->append(bytes);
      traffic_.unsyncedBytes += bytes.size();
      unsynced_ += bytes.size();
    }

    void sync() override {
      if (traffic_.failNextSync.exchange(false)) refuse(ErrorCode::internal, "Injected: sync failed.");
      traffic_.unsyncedBytes -= unsynced_.exchange(0);
      ++traffic_.syncs;
      real_->sync();
    }

   private:
    std::unique_ptr<GrowingPack> real_;
    PackTraffic& traffic_;
    std::atomic<std::size_t> unsynced_ = 0;
  };

  PackFolder folder_;
  PackTraffic& traffic_;
};

}  // namespace tranca::versioning
