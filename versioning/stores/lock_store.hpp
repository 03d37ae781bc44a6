#pragma once

#include <optional>
#include <vector>

#include "tranca/model/lock_mode.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// Why a transaction itself holds an object.
enum class Basis {
  checkout,
  change,    ///< L6: a group has a change to it that is not checked in.
  released,  ///< T6
};

/// All of a lock but its cover.
struct Terms {
  TransactionId holder;
  Basis basis = Basis::checkout;
  Mode mode = Mode::read;
  std::optional<Permits> permits;  ///< Absent: the holder's defaults.
  Time since;
  std::optional<ObjectId> root;  ///< For scope `tree`.

  auto operator<=>(const Terms&) const = default;
};

/// One row, however many objects it covers.
struct StoredLock {
  LockId id;
  Terms terms;
  std::vector<ObjectId> cover;  ///< Ascending.
};

class LockStore {
 public:
  explicit LockStore(Database& database) : database_(database) {}

  LockId insert(const Terms& terms, const std::vector<ObjectId>& cover);
  void setCover(LockId id, const std::vector<ObjectId>& cover);
  void erase(LockId id);

  std::vector<StoredLock> all();
  std::vector<StoredLock> heldBy(TransactionId holder);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
