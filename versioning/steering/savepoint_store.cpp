#include "tranca/versioning/steering/savepoint_store.hpp"

#include "tranca/versioning/stores/archive.hpp"

namespace tranca::versioning {

void SavepointStore::insert(TransactionId transaction, const std::string& name, Time now,
                            const SavedWork& work) {
  database_.run("INSERT INTO savepoints VALUES (NULL, ?, ?, ?, ?)", name, now, transaction,
                Blob{linearize(work)});
}

std::vector<SavepointRecord> SavepointStore::of(TransactionId transaction) {
  Rows rows =
      database_.query("SELECT id, name, created FROM savepoints WHERE txn = ? ORDER BY id", transaction);
  std::vector<SavepointRecord> records;
  while (rows.next()) {
    SavepointRecord& record = records.emplace_back();
    rows.read(record.id, record.name, record.created);
  }
  return records;
}

SavedWork SavepointStore::work(SavepointId id) {
  SavedWork work;
  delinearize(database_.value<std::string>("SELECT work FROM savepoints WHERE id = ?", id).value(), work);
  return work;
}

void SavepointStore::setWork(SavepointId id, const SavedWork& work) {
  database_.run("UPDATE savepoints SET work = ? WHERE id = ?", Blob{linearize(work)}, id);
}

void SavepointStore::erase(SavepointId id) { database_.run("DELETE FROM savepoints WHERE id = ?", id); }

void SavepointStore::eraseAfter(TransactionId transaction, SavepointId last) {
  database_.run("DELETE FROM savepoints WHERE txn = ? AND id > ?", transaction, last);
}

}  // namespace tranca::versioning
