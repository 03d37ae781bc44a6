#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "tranca/versioning/sqlite/rows.hpp"

struct sqlite3;

namespace tranca::versioning {

/// The text of a statement. Only a constant converts to it, so users' text can never become SQL.
struct Sql {
  consteval Sql(const char* constant) : text(constant) {}  // NOLINT(google-explicit-constructor)
  const char* text;
};

/// One connection to an SQLite file, for one thread at a time. Failures throw Error: `storage_full` or
/// `internal`. Keep to one writing connection for each file: older SQLite versions can corrupt a WAL that
/// two connections checkpoint.
class Database {
 public:
  enum class Access { read, write };

  /// `write` creates the file, in WAL mode with a sync at every commit. ":memory:" is a private database.
  Database(const std::filesystem::path& file, Access access);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  ~Database();

  /// Statements are prepared once and kept.
  template <class... Args>
  Rows query(Sql sql, const Args&... args) {
    Rows rows = prepare(sql);
    [[maybe_unused]] int index = 0;
    (rows.bind(++index, args), ...);
    return rows;
  }

  /// Runs a statement to its end, and returns how many rows it changed.
  template <class... Args>
  std::int64_t run(Sql sql, const Args&... args) {
    Rows rows = query(sql, args...);
    while (rows.next()) continue;
    return changes();
  }

  /// Runs an INSERT, and returns the new row's id.
  template <class... Args>
  std::int64_t insert(Sql sql, const Args&... args) {
    run(sql, args...);
    return lastRowId();
  }

  /// The first column of the first row, if there is one.
  template <class T, class... Args>
  std::optional<T> value(Sql sql, const Args&... args) {
    Rows rows = query(sql, args...);
    if (!rows.next()) return std::nullopt;
    return rows.template get<std::optional<T>>(0);
  }

  /// The first column of every row.
  template <class T, class... Args>
  std::vector<T> column(Sql sql, const Args&... args) {
    std::vector<T> values;
    for (Rows rows = query(sql, args...); rows.next();) values.push_back(rows.template get<T>(0));
    return values;
  }

  /// Runs several statements, unprepared: for schemas and pragmas.
  void script(const std::string& statements);
  /// False also after SQLite has rolled a transaction back by itself, as it may when the disk is full.
  bool inTransaction() const;
  /// Replaces the content of `target` with a consistent copy of this database.
  void copyTo(Database& target);

  /// For a server's writing connection, before it answers anyone. Makes durable what it has recovered from
  /// an earlier run, and keeps the WAL's files at closing, so that the next start needs no room for them.
  void enterService();

 private:
  friend class Checkpoints;
  friend class Savepoint;

  static constexpr int busyTimeoutMs = 10'000;

  void commit();
  void overwriteFailedCommit();
  Rows prepare(Sql sql);
  std::int64_t changes() const;
  std::int64_t lastRowId() const;

  sqlite3* handle_ = nullptr;
  /// Statements not in use, by the address of their text. One text has several if its uses nest.
  std::unordered_map<const char*, std::vector<sqlite3_stmt*>> idle_;
};

/// All or nothing: what happens during its life is rolled back unless keep() is called. The outermost
/// one is the SQLite transaction: on a writer its keep() syncs, and on a reader it holds one snapshot.
class Savepoint {
 public:
  explicit Savepoint(Database& database);
  Savepoint(const Savepoint&) = delete;
  Savepoint& operator=(const Savepoint&) = delete;
  ~Savepoint();

  void keep();

 private:
  Database& database_;
  bool outermost_;
  bool kept_ = false;
};

}  // namespace tranca::versioning
