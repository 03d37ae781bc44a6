#pragma once

#include <optional>
#include <vector>

#include "tranca/model/transaction.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

class QueueStore {
 public:
  explicit QueueStore(Database& database) : database_(database) {}

  RequestId insert(const QueuedRequest& request);
  void update(const QueuedRequest& request);

  /// Throws `not_found` unless the transaction has that request.
  QueuedRequest get(TransactionId transaction, RequestId id);
  std::vector<QueuedRequest> of(TransactionId transaction, RequestId after, std::size_t limit);
  std::optional<QueuedRequest> waitingOf(TransactionId transaction);
  /// In order of arrival.
  std::vector<QueuedRequest> waiting();
  std::vector<QueuedRequest> overdue(Time now);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
