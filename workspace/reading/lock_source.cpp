#include "tranca/workspace/reading/lock_source.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>

#include "tranca/workspace/reading/region_listings.hpp"

namespace tranca::workspace {
namespace {

std::vector<ObjectId> ascendingOnce(std::vector<ObjectId> objects) {
  if (!std::ranges::is_sorted(objects)) std::ranges::sort(objects);
  objects.erase(std::unique(objects.begin(), objects.end()), objects.end());
  return objects;
}

}  // namespace

LockSource::LockSource(versioning::Store& store, const std::vector<TransactionId>& holders)
    : store_(store), datasets_(datasetsAround(store, holders)), locks_(std::in_place) {
  for (const TransactionId holder : holders)
    std::ranges::move(store.locks.heldBy(holder), std::back_inserter(*locks_));
  objects_ = objectsUnder(*locks_);
}

LockSource LockSource::on(versioning::Store& store, std::vector<ObjectId> objects) {
  LockSource source(store);
  source.datasets_ = source.objects_ = ascendingOnce(std::move(objects));
  std::erase_if(*source.datasets_, [&](ObjectId object) { return store.layers.of(object).empty(); });
  return source;
}

LockSource LockSource::around(versioning::Store& store, const UserName& owner) {
  LockSource source(store, store.transactions.list({TransactionState::active, owner}, {}, INT64_MAX));
  source.locks_.reset();
  return source;
}

LockSource LockSource::ofFamily(versioning::Store& store, TransactionId root) {
  return {store, store.transactions.activeFamily(root)};
}

LockSource LockSource::below(versioning::Store& store, WorkspaceId workspace) {
  if (workspace == publicWorkspace) return LockSource(store);
  auto family = store.transactions.activeFamily(transactionOf(workspace));
  std::erase(family, transactionOf(workspace));
  return {store, family};
}

std::vector<ObjectId> LockSource::objectsFrom(ObjectId first, std::size_t limit) const {
  if (!objects_) return store_.lockIndex.lockedFrom(first, limit);
  const auto from = std::ranges::lower_bound(*objects_, first);
  return {from, from + std::min(objects_->end() - from, static_cast<std::ptrdiff_t>(limit))};
}

std::vector<ObjectId> LockSource::datasets(ObjectId first, ObjectId last) const {
  if (!datasets_) return store_.layers.datasets(first, last);
  return {std::ranges::lower_bound(*datasets_, first), std::ranges::upper_bound(*datasets_, last)};
}

std::vector<versioning::StoredLock> LockSource::covering(std::vector<ObjectId> objects) const {
  return locks_ ? excerptOf(*locks_, std::move(objects)) : store_.lockIndex.covering(std::move(objects));
}

std::vector<versioning::StoredLock> excerptOf(const std::vector<versioning::StoredLock>& locks,
                                              std::vector<ObjectId> objects) {
  objects = ascendingOnce(std::move(objects));
  std::vector<versioning::StoredLock> excerpt;
  for (const auto& [id, terms, cover] : locks) {
    std::vector<ObjectId> common;
    std::ranges::copy_if(cover, std::back_inserter(common),
                         [&](ObjectId object) { return std::ranges::binary_search(objects, object); });
    if (!common.empty()) excerpt.push_back({id, terms, std::move(common)});
  }
  return excerpt;
}

std::vector<ObjectId> objectsUnder(const std::vector<versioning::StoredLock>& locks) {
  std::vector<ObjectId> objects;
  for (const auto& lock : locks) objects.insert(objects.end(), lock.cover.begin(), lock.cover.end());
  return ascendingOnce(std::move(objects));
}

}  // namespace tranca::workspace
