#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "tranca/versioning/store.hpp"

namespace tranca::workspace {

/// Some of the stored locks, to be read a few objects at a time. A LockTable costs what it covers, so a
/// reader makes one only of the objects that it is asked about.
class LockSource {
 public:
  /// All that the project has.
  explicit LockSource(versioning::Store& store) : store_(store) {}
  /// All on `objects`.
  static LockSource on(versioning::Store& store, std::vector<ObjectId> objects);
  /// All on the objects that the owner's transactions hold.
  static LockSource around(versioning::Store& store, const UserName& owner);
  /// Those of a transaction and its descendants.
  static LockSource ofFamily(versioning::Store& store, TransactionId root);
  /// Those of the transactions below a workspace.
  static LockSource below(versioning::Store& store, WorkspaceId workspace);

  /// The first `limit` objects from `first` on that may be locked, ascending.
  std::vector<ObjectId> objectsFrom(ObjectId first, std::size_t limit) const;
  /// The datasets from `first` to `last` whose regions may be locked, ascending.
  std::vector<ObjectId> datasets(ObjectId first, ObjectId last) const;
  /// The locks on any of `objects`. Each cover has only those.
  std::vector<versioning::StoredLock> covering(std::vector<ObjectId> objects) const;

 private:
  LockSource(versioning::Store& store, const std::vector<TransactionId>& holders);

  versioning::Store& store_;
  std::optional<std::vector<ObjectId>> objects_;              ///< Absent: all.
  std::optional<std::vector<ObjectId>> datasets_;             ///< Absent: all.
  std::optional<std::vector<versioning::StoredLock>> locks_;  ///< Absent: everybody's.
};

/// Keeps of `locks` only what covers `objects`.
std::vector<versioning::StoredLock> excerptOf(const std::vector<versioning::StoredLock>& locks,
                                              std::vector<ObjectId> objects);

/// The objects that any of `locks` covers, ascending and each once.
std::vector<ObjectId> objectsUnder(const std::vector<versioning::StoredLock>& locks);

}  // namespace tranca::workspace
