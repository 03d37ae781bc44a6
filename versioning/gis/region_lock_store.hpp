#pragma once

#include "tranca/versioning/gis/records.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// The locks on layers, areas and features that were checked out. A changed feature needs none: its row is
/// one.
class RegionLockStore {
 public:
  explicit RegionLockStore(Database& database) : database_(database) {}

  /// Inserts it if its id is 0, and else replaces it.
  void put(const RegionLock& lock);
  void erase(LockId id);
  void eraseAllOf(TransactionId holder);

  /// On the whole layer and on its areas.
  std::vector<RegionLock> coarseOn(LayerId layer);
  std::vector<RegionLock> onFeaturesOf(LayerId layer);
  std::vector<RegionLock> onFeature(LayerId layer, FeatureId id);
  std::vector<RegionLock> heldBy(TransactionId holder, ObjectId object);
  std::vector<TransactionId> holdersIn(ObjectId object);
  /// The datasets in which the transaction has any.
  std::vector<ObjectId> objectsOf(TransactionId holder);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
