#pragma once

#include <optional>
#include <vector>

#include "tranca/model/transaction.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

class TransactionStore {
 public:
  explicit TransactionStore(Database& database) : database_(database) {}

  /// Ignores the record's id, and returns the new one.
  TransactionId insert(const TransactionRecord& record);
  void update(const TransactionRecord& record);

  /// Throws `not_found`.
  TransactionRecord get(TransactionId id);
  std::optional<TransactionId> parentOf(TransactionId id);
  std::vector<TransactionId> list(const TransactionFilter& filter, TransactionId after, std::size_t limit);
  std::vector<TransactionId> active();
  std::vector<TransactionId> children(TransactionId parent, TransactionState state);
  /// `root` and its active descendants, each before its children.
  std::vector<TransactionId> activeFamily(TransactionId root);
  /// Whether `user` owns or is a member of the group or of one below it.
  bool inGroupOrBelow(TransactionId group, const UserName& user);

 private:
  void insertMembers(TransactionId id, const std::vector<UserName>& members);

  Database& database_;
};

}  // namespace tranca::versioning
