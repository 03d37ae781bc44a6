#include "tranca/versioning/stores/queue_store.hpp"

#include "tranca/versioning/stores/archive.hpp"

namespace tranca::versioning {
namespace {

std::vector<QueuedRequest> readRequests(Rows rows) {
  std::vector<QueuedRequest> requests;
  while (rows.next()) {
    QueuedRequest& request = requests.emplace_back();
    std::string_view details;
    rows.read(request.id, request.transaction, request.state, request.since, request.expires, details);
    delinearize(details, request);
  }
  return requests;
}

}  // namespace

RequestId QueueStore::insert(const QueuedRequest& request) {
  return RequestId{database_.insert("INSERT INTO requests VALUES (NULL, ?, ?, ?, ?, ?)", request.transaction,
                                    request.state, request.since, request.expires, Blob{linearize(request)})};
}

void QueueStore::update(const QueuedRequest& request) {
  database_.run("UPDATE requests SET state = ?, details = ? WHERE id = ?", request.state,
                Blob{linearize(request)}, request.id);
}

QueuedRequest QueueStore::get(TransactionId transaction, RequestId id) {
  auto found =
      readRequests(database_.query("SELECT * FROM requests WHERE id = ? AND txn = ?", id, transaction));
  if (found.empty()) {
    refuse(ErrorCode::notFound, "Transaction {} has no request {}. List its requests to find the id.",
           toString(transaction), toString(id));
  }
  return std::move(found.front());
}

std::vector<QueuedRequest> QueueStore::of(TransactionId transaction, RequestId after, std::size_t limit) {
  return readRequests(database_.query("SELECT * FROM requests WHERE txn = ? AND id > ? ORDER BY id LIMIT ?",
                                      transaction, after, limit));
}

std::optional<QueuedRequest> QueueStore::waitingOf(TransactionId transaction) {
  auto found =
      readRequests(database_.query("SELECT * FROM requests WHERE txn = ? AND state = 0", transaction));
  if (found.empty()) return std::nullopt;
  return std::move(found.front());
}

std::vector<QueuedRequest> QueueStore::waiting() {
  return readRequests(
      database_.query("SELECT * FROM requests INDEXED BY waiting_requests WHERE state = 0 ORDER BY id"));
}

std::vector<QueuedRequest> QueueStore::overdue(Time now) {
  return readRequests(database_.query(
      "SELECT * FROM requests INDEXED BY waiting_requests WHERE state = 0 AND expires <= ? ORDER BY id",
      now));
}

}  // namespace tranca::versioning
