#include "tranca/versioning/stores/lock_index.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "tranca/model/error.hpp"

namespace tranca::versioning {
namespace {

// So that an object's place in its block is one byte.
constexpr std::int64_t idsInBlock = 256;

std::int64_t blockOf(ObjectId object) { return object.value / idsInBlock; }

ObjectId objectAt(std::int64_t block, char place) {
  return ObjectId{block * idsInBlock + static_cast<unsigned char>(place)};
}

/// Takes the objects of `block` off the front of `objects`, and returns their places.
std::string takePlaces(std::span<const ObjectId>& objects, std::int64_t block) {
  std::string places;
  for (; !objects.empty() && blockOf(objects.front()) == block; objects = objects.subspan(1))
    places += static_cast<char>(objects.front().value % idsInBlock);
  return places;
}

std::int64_t firstBlockOf(std::span<const ObjectId> objects) {
  return objects.empty() ? INT64_MAX : blockOf(objects.front());
}

}  // namespace

void LockIndex::update(LockId lock, std::span<const ObjectId> before, std::span<const ObjectId> after) {
  while (!before.empty() || !after.empty()) {
    const std::int64_t block = std::min(firstBlockOf(before), firstBlockOf(after));
    const std::string places = takePlaces(after, block);
    if (places == takePlaces(before, block)) continue;
    if (places.empty()) {
      database_.run("DELETE FROM lock_blocks WHERE block = ? AND lock = ?", block, lock);
    } else {
      database_.run("INSERT OR REPLACE INTO lock_blocks VALUES (?, ?, ?)", block, lock, Blob{places});
    }
  }
}

std::vector<ObjectId> LockIndex::lockedFrom(ObjectId first, std::size_t limit) {
  std::vector<ObjectId> objects;
  Rows rows = database_.query("SELECT block, places FROM lock_blocks WHERE block >= ? ORDER BY block",
                              blockOf(first));
  for (bool more = rows.next(); more && objects.size() < limit;) {
    const auto block = rows.get<std::int64_t>(0);
    const auto known = std::ssize(objects);
    for (; more && rows.get<std::int64_t>(0) == block; more = rows.next()) {
      for (const char place : rows.get<std::string_view>(1)) {
        if (objectAt(block, place) >= first) objects.push_back(objectAt(block, place));
      }
    }
    std::sort(objects.begin() + known, objects.end());
    objects.erase(std::unique(objects.begin() + known, objects.end()), objects.end());
  }
  objects.resize(std::min(objects.size(), limit));
  return objects;
}

std::vector<StoredLock> LockIndex::covering(std::vector<ObjectId> objects) {
  std::ranges::sort(objects);
  std::map<LockId, std::vector<ObjectId>> covers;
  for (std::span<const ObjectId> rest = objects; !rest.empty();) {
    const std::int64_t block = firstBlockOf(rest);
    const std::string wanted = takePlaces(rest, block);
    Rows rows = database_.query("SELECT lock, places FROM lock_blocks WHERE block = ?", block);
    while (rows.next()) {
      for (const char place : rows.get<std::string_view>(1)) {
        if (wanted.find(place) != std::string::npos)
          covers[rows.get<LockId>(0)].push_back(objectAt(block, place));
      }
    }
  }
  std::vector<StoredLock> locks;
  locks.reserve(covers.size());
  for (auto& [id, cover] : covers) locks.push_back({id, termsOf(id), std::move(cover)});
  return locks;
}

Terms LockIndex::termsOf(LockId lock) {
  Rows rows =
      database_.query("SELECT holder, basis, mode, permits, since, root FROM locks WHERE id = ?", lock);
  if (!rows.next())
    refuse(ErrorCode::internal, "An indexed lock is missing. Restore the project from a backup.");
  Terms terms;
  rows.read(terms.holder, terms.basis, terms.mode, terms.permits, terms.since, terms.root);
  return terms;
}

bool LockIndex::agreesWith(const std::vector<StoredLock>& locks) {
  std::map<LockId, std::vector<ObjectId>> covers;
  for (Rows rows = database_.query("SELECT block, lock, places FROM lock_blocks ORDER BY block");
       rows.next();) {
    for (const char place : rows.get<std::string_view>(2))
      covers[rows.get<LockId>(1)].push_back(objectAt(rows.get<std::int64_t>(0), place));
  }
  return covers.size() == locks.size() &&
         std::ranges::all_of(locks, [&](const StoredLock& lock) { return covers[lock.id] == lock.cover; });
}

}  // namespace tranca::versioning
