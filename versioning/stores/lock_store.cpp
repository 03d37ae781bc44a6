#include "tranca/versioning/stores/lock_store.hpp"

#include "tranca/versioning/stores/lock_index.hpp"

namespace tranca::versioning {
namespace {

constexpr unsigned moreBytesFollow = 0x80;

/// The gaps between the ascending ids, seven bits a byte: about one byte for each part of an assembly.
std::string packCover(const std::vector<ObjectId>& cover) {
  std::string bytes;
  ObjectId last;
  for (const ObjectId object : cover) {
    auto gap = static_cast<std::uint64_t>(object.value - last.value);
    for (; gap >= moreBytesFollow; gap >>= 7U) bytes += static_cast<char>(gap | moreBytesFollow);
    bytes += static_cast<char>(gap);
    last = object;
  }
  return bytes;
}

std::vector<ObjectId> unpackCover(std::string_view bytes) {
  std::vector<ObjectId> cover;
  std::uint64_t id = 0;
  unsigned shift = 0;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    id += static_cast<std::uint64_t>(byte & ~moreBytesFollow) << (shift % 64);
    shift = (byte & moreBytesFollow) != 0 ? shift + 7 : 0;
    if (shift == 0) cover.emplace_back(static_cast<std::int64_t>(id));
  }
  return cover;
}

std::vector<ObjectId> storedCover(Database& database, LockId id) {
  return unpackCover(database.value<std::string>("SELECT cover FROM locks WHERE id = ?", id).value_or(""));
}

std::vector<StoredLock> readLocks(Rows rows) {
  std::vector<StoredLock> locks;
  while (rows.next()) {
    auto& [id, terms, cover] = locks.emplace_back();
    std::string_view packed;
    rows.read(id, terms.holder, terms.basis, terms.mode, terms.permits, terms.since, terms.root, packed);
    cover = unpackCover(packed);
  }
  return locks;
}

}  // namespace

LockId LockStore::insert(const Terms& terms, const std::vector<ObjectId>& cover) {
  const LockId id{database_.insert("INSERT INTO locks VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", terms.holder,
                                   terms.basis, terms.mode, terms.permits, terms.since, terms.root,
                                   Blob{packCover(cover)})};
  LockIndex(database_).update(id, {}, cover);
  return id;
}

void LockStore::setCover(LockId id, const std::vector<ObjectId>& cover) {
  LockIndex(database_).update(id, storedCover(database_, id), cover);
  database_.run("UPDATE locks SET cover = ? WHERE id = ?", Blob{packCover(cover)}, id);
}

void LockStore::erase(LockId id) {
  LockIndex(database_).update(id, storedCover(database_, id), {});
  database_.run("DELETE FROM locks WHERE id = ?", id);
}

std::vector<StoredLock> LockStore::all() { return readLocks(database_.query("SELECT * FROM locks")); }

std::vector<StoredLock> LockStore::heldBy(TransactionId holder) {
  return readLocks(database_.query("SELECT * FROM locks WHERE holder = ?", holder));
}

}  // namespace tranca::versioning
