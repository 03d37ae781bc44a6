#include "tranca/versioning/sqlite/database.hpp"

#include <sqlite3.h>

#include <memory>

#include "tranca/model/error.hpp"
#include "tranca/versioning/disk/disk_file.hpp"

namespace tranca::versioning {
namespace {

// Without this, every allocation of every connection takes one global lock.
void turnOffMemoryStatistics() {
  [[maybe_unused]] static const int once = sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
}

void keepWalFiles(sqlite3* handle) {
  int keep = 1;
  sqlite3_file_control(handle, "main", SQLITE_FCNTL_PERSIST_WAL, &keep);
}

}  // namespace

Database::Database(const std::filesystem::path& file, Access access) {
  turnOffMemoryStatistics();
  const int flags =
      access == Access::write ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE : SQLITE_OPEN_READONLY;
  const int result = sqlite3_open_v2(file.c_str(), &handle_, flags | SQLITE_OPEN_NOMUTEX, nullptr);
  std::unique_ptr<sqlite3, decltype(&sqlite3_close)> guard(handle_, sqlite3_close);
  if (result != SQLITE_OK) {
    refuse(ErrorCode::internal, "Cannot open the database {}: {}. Check the folder and its permissions.",
           file.string(), sqlite3_errstr(result));
  }
  sqlite3_busy_timeout(handle_, busyTimeoutMs);
  // Otherwise a statement whose parameter might suit a partial index is compiled anew for each run.
  sqlite3_db_config(handle_, SQLITE_DBCONFIG_ENABLE_QPSG, 1, nullptr);
  if (access == Access::write) {
    // What a server has kept for its next start must outlast a collection in between.
    if (std::filesystem::exists(file.string() + "-shm")) keepWalFiles(handle_);
    script(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY;"
        "PRAGMA cache_size = -32768; PRAGMA journal_size_limit = 67108864");
  }
  handle_ = guard.release();
}

Database::~Database() {
  for (const auto& [text, statements] : idle_) {
    for (sqlite3_stmt* statement : statements) sqlite3_finalize(statement);
  }
  sqlite3_close(handle_);
}

Rows Database::prepare(Sql sql) {
  auto& idle = idle_[sql.text];
  sqlite3_stmt* statement = nullptr;
  if (!idle.empty()) {
    statement = idle.back();
    idle.pop_back();
  } else if (sqlite3_prepare_v3(handle_, sql.text, -1, SQLITE_PREPARE_PERSISTENT, &statement, nullptr) !=
             SQLITE_OK) {
    throwSqliteError(handle_);
  }
  return {statement, idle};
}

void Database::script(const std::string& statements) {
  if (sqlite3_exec(handle_, statements.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK) {
    throwSqliteError(handle_);
  }
}

bool Database::inTransaction() const { return sqlite3_get_autocommit(handle_) == 0; }

void Database::copyTo(Database& target) {
  sqlite3_backup* backup = sqlite3_backup_init(target.handle_, "main", handle_, "main");
  if (backup == nullptr) throwSqliteError(target.handle_);
  const int result = sqlite3_backup_step(backup, -1);
  sqlite3_backup_finish(backup);
  if (result != SQLITE_DONE) throwSqliteError(target.handle_);
}

void Database::enterService() {
  keepWalFiles(handle_);
  try {
    // A killed server's last commit may be in the page cache alone, yet it has been recovered, and a repeat
    // of its request will be told that it is done. A checkpoint syncs the WAL first.
    script("PRAGMA wal_checkpoint(PASSIVE)");
  } catch (const Error& error) {
    // There is no room for the database to grow. The WAL holds it all meanwhile.
    if (error.code() != ErrorCode::storageFull) throw;
  }
  // SQLite syncs the folder of a new WAL too, but only once, and ignores a failure.
  syncEntriesOf(std::filesystem::path(sqlite3_db_filename(handle_, "main")).parent_path());
}

void Database::commit() {
  try {
    run("COMMIT");
  } catch (const Error&) {
    if (!inTransaction()) overwriteFailedCommit();
    throw;
  }
}

// A commit whose sync failed is undone in memory, but is whole in the WAL until the next one overwrites it.
// A restart before that would bring back what was refused. So the next one follows now, and changes nothing.
void Database::overwriteFailedCommit() {
  try {
    script(fmt::format("PRAGMA user_version = {}", value<int>("PRAGMA user_version").value_or(0)));
  } catch (const Error&) {
    // Its write is what counts, even if its sync fails too. The caller is told of the first failure.
  }
}

std::int64_t Database::changes() const { return sqlite3_changes64(handle_); }

std::int64_t Database::lastRowId() const { return sqlite3_last_insert_rowid(handle_); }

Savepoint::Savepoint(Database& database) : database_(database), outermost_(!database.inTransaction()) {
  database_.run(outermost_ ? Sql("BEGIN") : Sql("SAVEPOINT step"));
}

Savepoint::~Savepoint() {
  if (kept_ || !database_.inTransaction()) return;
  try {
    if (!outermost_) database_.run("ROLLBACK TO step");
    database_.run(outermost_ ? Sql("ROLLBACK") : Sql("RELEASE step"));
  } catch (const Error&) {
    // SQLite ends the whole transaction when a rollback fails, so the outermost keep() reports it.
  }
}

void Savepoint::keep() {
  if (outermost_) {
    database_.commit();
  } else {
    database_.run("RELEASE step");
  }
  kept_ = true;
}

}  // namespace tranca::versioning
