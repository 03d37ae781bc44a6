#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "tranca/versioning/sqlite/database.hpp"
#include "tranca/versioning/stores/lock_store.hpp"

namespace tranca::versioning {

/// The stored locks by object, so that a reader pays for the objects that it asks about and not for all
/// locks. A lock has one row for each block of 256 ids that it reaches into. Lists of objects are ascending.
class LockIndex {
 public:
  explicit LockIndex(Database& database) : database_(database) {}

  /// For the LockStore, whenever a lock's cover changes. Writes only the blocks that differ.
  void update(LockId lock, std::span<const ObjectId> before, std::span<const ObjectId> after);

  /// The first `limit` locked objects from `first` on.
  std::vector<ObjectId> lockedFrom(ObjectId first, std::size_t limit);
  /// The locks on any of `objects`, which may be in any order. Each cover has only those.
  std::vector<StoredLock> covering(std::vector<ObjectId> objects);
  /// Whether it holds exactly the covers of `locks`.
  bool agreesWith(const std::vector<StoredLock>& locks);

 private:
  Terms termsOf(LockId lock);

  Database& database_;
};

}  // namespace tranca::versioning
