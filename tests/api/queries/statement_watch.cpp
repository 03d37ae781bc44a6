#include "api/queries/statement_watch.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace tranca::test {
namespace {

std::vector<std::string> planOf(const Statement& statement) {
  sqlite3* opened = nullptr;
  sqlite3_open_v2(statement.file.c_str(), &opened, SQLITE_OPEN_READONLY, nullptr);
  const std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection(opened, sqlite3_close);
  std::vector<std::string> plan;
  const auto add = [](void* steps, int columns, char** values, char** /*names*/) {
    static_cast<std::vector<std::string>*>(steps)->emplace_back(values[columns - 1]);
    return 0;
  };
  if (sqlite3_exec(opened, ("EXPLAIN QUERY PLAN " + statement.sql).c_str(), add, &plan, nullptr) != SQLITE_OK)
    throw std::runtime_error(statement.sql + ": " + sqlite3_errmsg(opened));
  return plan;
}

bool readsWholeTable(const std::string& step, const std::vector<std::string>& plan) {
  // An automatic index is built from a scan, each time.
  if (step.find(" AUTOMATIC ") != std::string::npos) return true;
  if (!step.starts_with("SCAN ") || step == "SCAN CONSTANT ROW") return false;
  // An R*Tree's plan ends with the constraints that it uses.
  if (step.find(" VIRTUAL TABLE INDEX ") != std::string::npos) return step.ends_with("2:");
  // The statement's own intermediate rows, whose making has steps of its own.
  const std::string name = step.substr(step.find(' '));
  return std::ranges::count(plan, "CO-ROUTINE" + name) + std::ranges::count(plan, "MATERIALIZE" + name) == 0;
}

}  // namespace

StatementWatch::StatementWatch() {
  present = this;
  sqlite3_auto_extension(reinterpret_cast<void (*)()>(attach));
}

StatementWatch::~StatementWatch() {
  sqlite3_cancel_auto_extension(reinterpret_cast<void (*)()>(attach));
  present = nullptr;
}

int StatementWatch::attach(sqlite3* connection, char** /*error*/, const void* /*routines*/) {
  return sqlite3_trace_v2(connection, SQLITE_TRACE_PROFILE, note, present);
}

int StatementWatch::note(unsigned /*kind*/, void* self, void* statement, void* /*time*/) {
  auto* ran = static_cast<sqlite3_stmt*>(statement);
  const int steps = sqlite3_stmt_status(ran, SQLITE_STMTSTATUS_VM_STEP, 1);
  const std::string file = sqlite3_db_filename(sqlite3_db_handle(ran), "main");
  const char* sql = sqlite3_sql(ran);
  // GDAL's coordinate systems are in a database too, and each connection first reads its schema.
  if (!file.ends_with("/project.db") && !file.ends_with("/accounts.db")) return 0;
  if (sql == nullptr || std::string_view(sql).find("sqlite_master") != std::string_view::npos) return 0;
  auto& watch = *static_cast<StatementWatch*>(self);
  const std::scoped_lock lock(watch.mutex_);
  int& most = watch.efforts_[{file, sql}];
  most = std::max(most, steps);
  return 0;
}

Efforts StatementWatch::takeEfforts() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(efforts_, {});
}

std::vector<std::string> scansIn(const Efforts& efforts) {
  std::vector<std::string> scans;
  for (const auto& [statement, steps] : efforts) {
    const auto plan = planOf(statement);
    for (const std::string& step : plan) {
      if (readsWholeTable(step, plan)) scans.push_back(step + ", in: " + statement.sql);
    }
  }
  return scans;
}

std::vector<std::string> growthBetween(const Efforts& earlier, const Efforts& later) {
  // Finding one row where there was none takes a few dozen steps.
  constexpr int slack = 100;
  std::vector<std::string> grown;
  for (const auto& [statement, steps] : later) {
    const int before = earlier.contains(statement) ? earlier.at(statement) : 0;
    if (steps > 2 * before + slack)
      grown.push_back(fmt::format("{} steps, then {}, in: {}", before, steps, statement.sql));
  }
  return grown;
}

}  // namespace tranca::test
