#include "tranca/client/gis/working/store/sql.hpp"

#include <sqlite3.h>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

constexpr int sqlPatienceMs = 5000;

}  // namespace

Sql::Sql(const std::filesystem::path& file, Access access) : connection_(nullptr, sqlite3_close_v2) {
  int flags = access == Access::read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE;
  if (access == Access::create) flags |= SQLITE_OPEN_CREATE;
  sqlite3* opened = nullptr;
  const int result = sqlite3_open_v2(file.c_str(), &opened, flags, nullptr);
  connection_.reset(opened);
  if (result != SQLITE_OK)
    fail(Fault::io, "Cannot open '{}': {}. Check its permissions.", file.string(), sqlite3_errstr(result));
  sqlite3_busy_timeout(opened, sqlPatienceMs);
}

Sql::Sql(sqlite3* connection) : connection_(connection, [](sqlite3* /*borrowed*/) { return SQLITE_OK; }) {}

void Sql::script(const std::string& text) {
  if (sqlite3_exec(connection_.get(), text.c_str(), nullptr, nullptr, nullptr) == SQLITE_OK) return;
  fail(Fault::io, "Cannot write '{}': {}. Check the disk, and let other programs finish with the file.",
       sqlite3_db_filename(connection_.get(), "main"), sqlite3_errmsg(connection_.get()));
}

bool Sql::hasTable(const std::string& name) {
  return integer("SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE", name)
      .has_value();
}

void Sql::atomically(const std::function<void()>& work) {
  run("SAVEPOINT work");
  try {
    work();
    run("RELEASE work");
  } catch (...) {
    for (auto& [text, statement] : statements_) statement.reset();
    // After some faults SQLite has rolled back already.
    sqlite3_exec(connection_.get(), "ROLLBACK TO work; RELEASE work", nullptr, nullptr, nullptr);
    throw;
  }
}

}  // namespace tranca::client
