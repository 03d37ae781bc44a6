#include "tranca/versioning/sqlite/rows.hpp"

#include <sqlite3.h>

#include <cerrno>
#include <utility>

#include "tranca/model/error.hpp"

namespace tranca::versioning {
namespace {

// SQLite would bind a null pointer as NULL.
const char* nonNull(std::string_view text) { return text.data() != nullptr ? text.data() : ""; }

}  // namespace

void throwSqliteError(sqlite3* handle) {
  // sqlite3_system_errno() is not set by a failed COMMIT, so it may be that of an earlier failure.
  const int cause = errno;
  const int code = sqlite3_errcode(handle);
  const bool ofTheDisk = code == SQLITE_IOERR || code == SQLITE_CANTOPEN;
  if (code == SQLITE_FULL || (ofTheDisk && (cause == ENOSPC || cause == EDQUOT))) {
    refuse(ErrorCode::storageFull, "The server's disk is full. Ask an administrator for room, then retry.");
  }
  refuse(ErrorCode::internal, "The database failed: {}.", sqlite3_errmsg(handle));
}

Rows::Rows(Rows&& other) noexcept
    : statement_(std::exchange(other.statement_, nullptr)), home_(other.home_) {}

Rows::~Rows() {
  if (statement_ == nullptr) return;
  sqlite3_reset(statement_);
  home_->push_back(statement_);
}

bool Rows::next() {
  const int result = sqlite3_step(statement_);
  if (result != SQLITE_ROW && result != SQLITE_DONE) throwSqliteError(sqlite3_db_handle(statement_));
  return result == SQLITE_ROW;
}

void Rows::check(int result) const {
  if (result != SQLITE_OK) throwSqliteError(sqlite3_db_handle(statement_));
}

void Rows::bindNull(int index) { check(sqlite3_bind_null(statement_, index)); }

void Rows::bindInteger(int index, std::int64_t value) { check(sqlite3_bind_int64(statement_, index, value)); }

void Rows::bindReal(int index, double value) { check(sqlite3_bind_double(statement_, index, value)); }

void Rows::bindText(int index, std::string_view text) {
  check(sqlite3_bind_text64(statement_, index, nonNull(text), text.size(), SQLITE_TRANSIENT, SQLITE_UTF8));
}

void Rows::bindBlob(int index, std::string_view blob) {
  check(sqlite3_bind_blob64(statement_, index, nonNull(blob), blob.size(), SQLITE_TRANSIENT));
}

bool Rows::isNull(int column) const { return sqlite3_column_type(statement_, column) == SQLITE_NULL; }

std::int64_t Rows::integer(int column) const { return sqlite3_column_int64(statement_, column); }

std::string_view Rows::bytes(int column) const {
  const auto* data = static_cast<const char*>(sqlite3_column_blob(statement_, column));
  if (data == nullptr) return "";
  return {data, static_cast<std::size_t>(sqlite3_column_bytes(statement_, column))};
}

}  // namespace tranca::versioning
