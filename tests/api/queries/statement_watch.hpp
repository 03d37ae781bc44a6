#pragma once

#include <compare>
#include <map>
#include <mutex>
#include <string>
#include <vector>

struct sqlite3;

namespace tranca::test {

/// A statement that ran, and on which file.
struct Statement {
  std::string file;
  std::string sql;

  auto operator<=>(const Statement&) const = default;
};

/// For each statement, the most steps of SQLite's virtual machine that one run of it took.
using Efforts = std::map<Statement, int>;

/// Sees every statement on every SQLite connection that this process opens during its life. Those must be
/// closed before it ends, and there can be only one at a time.
class StatementWatch {
 public:
  StatementWatch();
  StatementWatch(const StatementWatch&) = delete;
  StatementWatch& operator=(const StatementWatch&) = delete;
  ~StatementWatch();

  /// What has run since the last call.
  Efforts takeEfforts();

 private:
  static int attach(sqlite3* connection, char** error, const void* routines);
  static int note(unsigned kind, void* self, void* statement, void* time);

  static inline StatementWatch* present = nullptr;
  std::mutex mutex_;
  Efforts efforts_;
};

/// "SCAN versions, in: SELECT ..." for each step of their plans that reads a whole table or index.
std::vector<std::string> scansIn(const Efforts& efforts);

/// "12 steps, then 900, in: SELECT ..." for each statement that took over twice the effort `later`.
std::vector<std::string> growthBetween(const Efforts& earlier, const Efforts& later);

}  // namespace tranca::test
