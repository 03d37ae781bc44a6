#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "tranca/versioning/stores/lock_store.hpp"

namespace tranca::workspace {

using versioning::Basis;
using versioning::Terms;

/// What each transaction itself holds, in memory, by object and by holder. It knows no rules. What a group
/// holds only for its descendants (L5) is not here: it follows from their entries.
///
/// A holder has an object at most once on each Basis. Objects held on equal Terms are one stored lock.
/// After changes, call either save() and confirm(), or undo(). Pointers to Terms last until then.
class LockTable {
 public:
  LockTable() = default;
  explicit LockTable(const std::vector<versioning::StoredLock>& stored);
  LockTable(LockTable&&) = default;
  LockTable& operator=(LockTable&&) = default;

  /// Lasts until the next change.
  std::span<const Terms* const> on(ObjectId object) const;
  const Terms* find(TransactionId holder, ObjectId object, Basis basis) const;
  /// Ascending.
  std::vector<ObjectId> objects() const;
  std::vector<ObjectId> objectsOf(TransactionId holder) const;

  /// Replaces what the holder had of the object on that basis.
  void put(ObjectId object, const Terms& terms);
  void erase(TransactionId holder, ObjectId object, Basis basis);
  void eraseAllOf(TransactionId holder);

  void save(versioning::LockStore& store);
  void confirm();
  void undo();

 private:
  struct Cover {
    std::optional<LockId> row;
    std::set<ObjectId> objects;
    bool changed = false;
  };
  using Locks = std::map<Terms, Cover>;
  struct Step {
    Locks::iterator lock;
    ObjectId object;
  };

  Locks::const_iterator firstOf(TransactionId holder) const;
  /// Adds the object to the lock if it is not in it, and else takes it out: a step undoes itself.
  void toggle(const Step& step);
  void record(const Step& step);

  Locks locks_;
  std::unordered_map<ObjectId, std::vector<const Terms*>> byObject_;
  std::vector<Step> steps_;
  std::vector<Locks::iterator> changed_;
};

}  // namespace tranca::workspace
