#include "tranca/versioning/stores/transaction_store.hpp"

namespace tranca::versioning {

TransactionId TransactionStore::insert(const TransactionRecord& record) {
  const TransactionId id{database_.insert(
      "INSERT INTO transactions (kind, state, parent, owner, title, shared, permits, permits_inside, phase,"
      " began) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
      record.kind, record.state, record.parent, record.owner, record.title, record.shared, record.permits,
      record.permitsInside, record.phase, record.began)};
  insertMembers(id, record.members);
  return id;
}

void TransactionStore::update(const TransactionRecord& record) {
  database_.run(
      "UPDATE transactions SET state = ?, title = ?, permits = ?, permits_inside = ?, phase = ?, ended = ?,"
      " joined_into = ? WHERE id = ?",
      record.state, record.title, record.permits, record.permitsInside, record.phase, record.ended,
      record.joinedInto, record.id);
  if (!record.shared) return;
  database_.run("DELETE FROM members WHERE txn = ?", record.id);
  insertMembers(record.id, record.members);
}

void TransactionStore::insertMembers(TransactionId id, const std::vector<UserName>& members) {
  for (const UserName& member : members) database_.run("INSERT INTO members VALUES (?, ?)", id, member);
}

TransactionRecord TransactionStore::get(TransactionId id) {
  Rows rows = database_.query(
      "SELECT id, kind, state, parent, owner, title, shared, permits, permits_inside, phase, began, ended,"
      " joined_into FROM transactions WHERE id = ?",
      id);
  if (!rows.next()) {
    refuse(ErrorCode::notFound, "This project has no transaction {}. List its transactions to find the id.",
           toString(id));
  }
  TransactionRecord r;
  rows.read(r.id, r.kind, r.state, r.parent, r.owner, r.title, r.shared, r.permits, r.permitsInside, r.phase,
            r.began, r.ended, r.joinedInto);
  if (r.shared) r.members = database_.column<UserName>("SELECT name FROM members WHERE txn = ?", id);
  return r;
}

std::optional<TransactionId> TransactionStore::parentOf(TransactionId id) {
  return database_.value<TransactionId>("SELECT parent FROM transactions WHERE id = ?", id);
}

std::vector<TransactionId> TransactionStore::list(const TransactionFilter& filter, TransactionId after,
                                                  std::size_t limit) {
  // The same question three ways, so that each can use its index.
  constexpr Sql ofParent =
      "SELECT id FROM transactions WHERE parent = ?3 AND id > ?4 AND (?1 IS NULL OR state = ?1)"
      " AND (?2 IS NULL OR owner = ?2) ORDER BY id LIMIT ?5";
  constexpr Sql ofActive =
      "SELECT id FROM transactions INDEXED BY active_transactions WHERE state = 0 AND id > ?4"
      " AND (?2 IS NULL OR owner = ?2) ORDER BY id LIMIT ?5";
  constexpr Sql ofAll =
      "SELECT id FROM transactions WHERE id > ?4 AND (?1 IS NULL OR state = ?1)"
      " AND (?2 IS NULL OR owner = ?2) ORDER BY id LIMIT ?5";
  const Sql topDown = filter.state == TransactionState::active ? ofActive : ofAll;
  return database_.column<TransactionId>(filter.parent ? ofParent : topDown, filter.state, filter.owner,
                                         filter.parent, after, limit);
}

std::vector<TransactionId> TransactionStore::active() {
  return database_.column<TransactionId>("SELECT id FROM transactions WHERE state = 0");
}

std::vector<TransactionId> TransactionStore::children(TransactionId parent, TransactionState state) {
  return database_.column<TransactionId>(
      "SELECT id FROM transactions WHERE parent = ? AND state = ? AND joined_into IS NULL ORDER BY id",
      parent, state);
}

std::vector<TransactionId> TransactionStore::activeFamily(TransactionId root) {
  std::vector<TransactionId> family{root};
  for (std::size_t next = 0; next < family.size(); ++next) {
    const auto more = children(family[next], TransactionState::active);
    family.insert(family.end(), more.begin(), more.end());
  }
  return family;
}

bool TransactionStore::inGroupOrBelow(TransactionId group, const UserName& user) {
  return database_
      .value<int>(
          "WITH RECURSIVE below (id, owner) AS (SELECT id, owner FROM transactions WHERE id = ?1 UNION ALL"
          " SELECT t.id, t.owner FROM below JOIN transactions t INDEXED BY groups_by_parent"
          " ON t.parent = below.id AND t.shared)"
          " SELECT 1 FROM below WHERE owner = ?2"
          " OR EXISTS (SELECT 1 FROM members WHERE txn = below.id AND name = ?2) LIMIT 1",
          group, user)
      .has_value();
}

}  // namespace tranca::versioning
