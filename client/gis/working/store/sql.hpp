#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/client/gis/files/geopackage/statement.hpp"

namespace tranca::client {

/// Bytes to bind as a blob, where a string is bound as text.
struct SqlBlob {
  std::string_view bytes;
};

/// An SQLite connection that prepares each statement once. It throws as SqlStatement does.
class Sql {
 public:
  enum class Access { read, write, create };

  Sql(const std::filesystem::path& file, Access access);
  /// On a connection that another object owns.
  explicit Sql(sqlite3* connection);

  /// Any number of statements without parameters.
  void script(const std::string& text);

  /// One text cannot run inside a loop over its own rows.
  template <class... Values>
  SqlStatement& query(const std::string& text, const Values&... values) {
    SqlStatement& statement = statements_.try_emplace(text, connection_.get(), text).first->second;
    statement.reset();
    [[maybe_unused]] int parameter = 0;
    (bind(statement, ++parameter, values), ...);
    return statement;
  }

  template <class... Values>
  void run(const std::string& text, const Values&... values) {
    query(text, values...).run();
  }

  /// The first column of the first row, if there is one and it is an integer.
  template <class... Values>
  std::optional<std::int64_t> integer(const std::string& text, const Values&... values) {
    SqlStatement& row = query(text, values...);
    const Value value = row.next() ? row.value(0) : Value{};
    row.reset();
    const auto* found = std::get_if<std::int64_t>(&value);
    return found == nullptr ? std::nullopt : std::optional(*found);
  }

  template <class... Values>
  std::vector<std::string> texts(const std::string& text, const Values&... values) {
    std::vector<std::string> column;
    for (SqlStatement& row = query(text, values...); row.next();) column.emplace_back(row.bytes(0));
    return column;
  }

  bool hasTable(const std::string& name);
  /// Runs `work` in one transaction, which an exception undoes. Calls may nest.
  void atomically(const std::function<void()>& work);

 private:
  static void bind(SqlStatement& statement, int parameter, const Value& value) {
    statement.bind(parameter, value);
  }
  static void bind(SqlStatement& statement, int parameter, SqlBlob blob) {
    statement.bindBlob(parameter, blob.bytes);
  }

  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
  std::map<std::string, SqlStatement> statements_;
};

}  // namespace tranca::client
