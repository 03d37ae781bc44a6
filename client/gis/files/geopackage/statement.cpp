#include "tranca/client/gis/files/geopackage/statement.hpp"

#include <sqlite3.h>

#include "tranca/client/failure.hpp"

namespace tranca::client {

void SqlStatement::Finalize::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

SqlStatement::SqlStatement(sqlite3* connection, const std::string& sql) : connection_(connection) {
  sqlite3_stmt* prepared = nullptr;
  check(sqlite3_prepare_v2(connection, sql.c_str(), -1, &prepared, nullptr));
  statement_.reset(prepared);
}

void SqlStatement::check(int result) const {
  if (result == SQLITE_OK) return;
  std::string_view file = sqlite3_db_filename(connection_, "main");
  if (file.empty()) file = "a temporary file";
  if (result == SQLITE_BUSY)
    fail(Fault::io, "Another program is writing '{}'. Let it finish, and try again.", file);
  if (result == SQLITE_CORRUPT || result == SQLITE_NOTADB || result == SQLITE_ERROR) {
    refuse(ErrorCode::invalidRequest, "'{}' is damaged ({}). Repair it, or take another copy.", file,
           sqlite3_errmsg(connection_));
  }
  fail(Fault::io, "Cannot use '{}': {}. Check the disk and the file's permissions.", file,
       sqlite3_errmsg(connection_));
}

SqlStatement& SqlStatement::bind(int parameter, const Value& value) {
  sqlite3_stmt* statement = statement_.get();
  if (const auto* whole = std::get_if<std::int64_t>(&value)) {
    check(sqlite3_bind_int64(statement, parameter, *whole));
  } else if (const auto* number = std::get_if<double>(&value)) {
    check(sqlite3_bind_double(statement, parameter, *number));
  } else if (const auto* text = std::get_if<std::string>(&value)) {
    check(
        sqlite3_bind_text64(statement, parameter, text->data(), text->size(), SQLITE_TRANSIENT, SQLITE_UTF8));
  } else {
    check(sqlite3_bind_null(statement, parameter));
  }
  return *this;
}

SqlStatement& SqlStatement::bindBlob(int parameter, std::string_view bytes) {
  // A null pointer would bind null.
  check(sqlite3_bind_blob64(statement_.get(), parameter, bytes.empty() ? "" : bytes.data(), bytes.size(),
                            SQLITE_TRANSIENT));
  return *this;
}

bool SqlStatement::next() {
  const int result = sqlite3_step(statement_.get());
  if (result == SQLITE_ROW) return true;
  reset();
  if (result != SQLITE_DONE) check(result);
  return false;
}

void SqlStatement::reset() { sqlite3_reset(statement_.get()); }

Value SqlStatement::value(int column) const {
  switch (sqlite3_column_type(statement_.get(), column)) {
    case SQLITE_NULL:
      return {};
    case SQLITE_INTEGER:
      return integer(column);
    case SQLITE_FLOAT:
      return sqlite3_column_double(statement_.get(), column);
    default:
      return std::string(bytes(column));
  }
}

bool SqlStatement::holdsBlob(int column) const {
  return sqlite3_column_type(statement_.get(), column) == SQLITE_BLOB;
}

std::int64_t SqlStatement::integer(int column) const {
  return sqlite3_column_int64(statement_.get(), column);
}

std::string_view SqlStatement::bytes(int column) const {
  // Text is asked for as such, because a database may keep it in UTF-16.
  const void* data = holdsBlob(column) ? sqlite3_column_blob(statement_.get(), column)
                                       : sqlite3_column_text(statement_.get(), column);
  return {static_cast<const char*>(data),
          static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

std::string sqlName(std::string_view name) {
  std::string quoted = "\"";
  for (const char c : name) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace tranca::client
