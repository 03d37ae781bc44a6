#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "tranca/model/ids.hpp"

namespace tranca::versioning {

using PackId = Id<struct PackTag>;

struct StoredPack {
  PackId id;
  std::uint64_t size = 0;
};

/// A pack that is still growing. Destroying this closes it, and a closed pack never changes.
/// One thread at a time appends and one syncs, and those two may overlap.
class GrowingPack {
 public:
  virtual ~GrowingPack() = default;

  /// After a failure, any part of `bytes` may be in the pack.
  virtual void append(std::string_view bytes) = 0;
  /// Makes the pack's existence and all that was appended before the call durable and readable.
  virtual void sync() = 0;
};

/// A pack that is open for reading, by one thread at a time. It sees what is appended later.
class ReadablePack {
 public:
  virtual ~ReadablePack() = default;

  /// Fills all of `buffer` from `offset` on, or fails.
  virtual void read(std::uint64_t offset, std::span<char> buffer) = 0;
};

/// Where packs are kept: all that the content store asks of a disk or an object store. Thread-safe.
/// Failures throw Error: `storage_full` or `internal`.
class PackStorage {
 public:
  virtual ~PackStorage() = default;

  /// Makes a pack that begins with `header`. Fails if `pack` exists.
  virtual std::unique_ptr<GrowingPack> create(PackId pack, std::string_view header) = 0;
  virtual std::unique_ptr<ReadablePack> open(PackId pack) = 0;
  /// Whether that many further bytes would leave a little room for the databases, and for collecting garbage.
  virtual bool canSpare(std::uint64_t bytes) = 0;
  virtual std::vector<StoredPack> list() = 0;
  virtual void remove(PackId pack) = 0;
};

}  // namespace tranca::versioning
