#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "tranca/model/gis/schema.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace tranca::client {

/// A prepared statement. Throws `invalid_request` for a damaged database, and else `io_error`.
class SqlStatement {
 public:
  SqlStatement(sqlite3* connection, const std::string& sql);

  /// Parameters count from 1. A string is bound as text.
  SqlStatement& bind(int parameter, const Value& value);
  SqlStatement& bindBlob(int parameter, std::string_view bytes);
  /// Goes to the next row. After the last one, the statement can be used again.
  bool next();
  void run() {
    while (next()) continue;
  }
  void reset();

  /// Columns count from 0. Text and blobs both come as strings.
  Value value(int column) const;
  bool holdsBlob(int column) const;
  std::int64_t integer(int column) const;
  /// Valid until the next step. Empty for null.
  std::string_view bytes(int column) const;

 private:
  struct Finalize {
    void operator()(sqlite3_stmt* statement) const;
  };
  void check(int result) const;

  sqlite3* connection_;
  std::unique_ptr<sqlite3_stmt, Finalize> statement_;
};

/// The name of a table or column, quoted for SQL.
std::string sqlName(std::string_view name);

}  // namespace tranca::client
