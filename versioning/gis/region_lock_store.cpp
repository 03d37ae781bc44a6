#include "tranca/versioning/gis/region_lock_store.hpp"

namespace tranca::versioning {
namespace {

std::vector<RegionLock> readRegionLocks(Rows rows) {
  std::vector<RegionLock> locks;
  while (rows.next()) {
    auto& [id, object, layer, region, terms] = locks.emplace_back();
    rows.read(id, object, layer, region.area, region.feature, terms.holder, terms.mode, terms.permits,
              terms.since, region.layer);
  }
  return locks;
}

}  // namespace

void RegionLockStore::put(const RegionLock& lock) {
  const auto& [id, object, layer, region, terms] = lock;
  database_.run("INSERT OR REPLACE INTO region_locks VALUES (nullif(?, 0), ?, ?, ?, ?, ?, ?, ?, ?)", id,
                object, layer, region.area, region.feature, terms.holder, terms.mode, terms.permits,
                terms.since);
}

void RegionLockStore::erase(LockId id) { database_.run("DELETE FROM region_locks WHERE id = ?", id); }

void RegionLockStore::eraseAllOf(TransactionId holder) {
  database_.run("DELETE FROM region_locks WHERE holder = ?", holder);
}

std::vector<RegionLock> RegionLockStore::coarseOn(LayerId layer) {
  return readRegionLocks(
      database_.query("SELECT r.*, name FROM region_locks r JOIN layers l ON l.id = layer WHERE layer = ? "
                      "AND feature IS NULL",
                      layer));
}

std::vector<RegionLock> RegionLockStore::onFeaturesOf(LayerId layer) {
  return readRegionLocks(database_.query(
      "SELECT r.*, name FROM region_locks r JOIN layers l ON l.id = layer WHERE layer = ? AND feature >= 0",
      layer));
}

std::vector<RegionLock> RegionLockStore::onFeature(LayerId layer, FeatureId id) {
  return readRegionLocks(database_.query(
      "SELECT r.*, name FROM region_locks r JOIN layers l ON l.id = layer WHERE layer = ? AND feature = ?",
      layer, id));
}

std::vector<RegionLock> RegionLockStore::heldBy(TransactionId holder, ObjectId object) {
  return readRegionLocks(database_.query(
      "SELECT r.*, name FROM region_locks r JOIN layers l ON l.id = layer WHERE holder = ? AND r.object = ?",
      holder, object));
}

std::vector<TransactionId> RegionLockStore::holdersIn(ObjectId object) {
  return database_.column<TransactionId>(
      "SELECT DISTINCT holder FROM layers l CROSS JOIN region_locks ON layer = l.id WHERE l.object = ?",
      object);
}

std::vector<ObjectId> RegionLockStore::objectsOf(TransactionId holder) {
  return database_.column<ObjectId>("SELECT DISTINCT object FROM region_locks WHERE holder = ?", holder);
}

}  // namespace tranca::versioning
