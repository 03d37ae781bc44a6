#pragma once

#include <unordered_map>
#include <vector>

#include "tranca/model/transaction.hpp"
#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

/// The tree of transactions, and their views. Remembers what it has read, so use it for one request.
class Hierarchy {
 public:
  explicit Hierarchy(Store& store) : store_(store) {}

  Store& store() const { return store_; }

  /// Throws `not_found`.
  const TransactionRecord& record(TransactionId id);
  void save(const TransactionRecord& record);
  /// The transaction's view, beneath its copies and borrowed objects.
  const View& view(TransactionId id);

  /// Whether `inner` is `outer` or one of its descendants.
  bool contains(TransactionId outer, TransactionId inner) { return view(inner).includes(workspaceOf(outer)); }
  /// L5: a transaction never conflicts with itself, its ancestors or its descendants.
  bool related(TransactionId a, TransactionId b) { return contains(a, b) || contains(b, a); }
  /// `id`, then the groups above it that do not contain `other`, innermost first.
  std::vector<TransactionId> apartFrom(TransactionId id, TransactionId other);
  /// "ana in t4 ('New shaft')", for messages.
  std::string describe(TransactionId id);

 private:
  Store& store_;
  std::unordered_map<TransactionId, TransactionRecord> records_;
  std::unordered_map<TransactionId, View> views_;
};

}  // namespace tranca::workspace
