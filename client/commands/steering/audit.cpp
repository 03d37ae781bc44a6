#include <fcntl.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/disk/file.hpp"
#include "tranca/model/audit/dot.hpp"
#include "tranca/model/audit/schedule.hpp"
#include "tranca/model/audit/verdict.hpp"
#include "tranca/model/audit/view_order.hpp"

namespace tranca::client {
namespace {

constexpr std::size_t transactionsShown = 30;

void writeGraph(const std::string& file, std::string_view dot) {
  File::open(file, O_WRONLY | O_CREAT | O_TRUNC).write(dot);
}

Json describeDirty(const audit::Schedule& schedule, const std::vector<audit::DirtyAccess>& accesses,
                   audit::Action action) {
  const bool reads = action == audit::Action::read;
  Json all = Json::array();
  for (const audit::DirtyAccess& access : accesses) {
    all.push_back({{reads ? "reader" : "overwriter", schedule.history.numbers[access.node]},
                   {"writer", schedule.history.numbers[access.writer]},
                   {"item", printable(schedule.names[access.datum])}});
    if (reads) all.back()["recoverable"] = !access.unrecoverable;
  }
  return all;
}

Json auditSchedule(const Arguments& given) {
  const audit::Schedule schedule = audit::parseSchedule(given.text("--schedule"));
  const audit::History& history = schedule.history;
  const audit::PrecedenceGraph graph(history);
  const audit::Verdict verdict = audit::classify(history, graph);
  if (const auto file = given.find("--dot")) {
    writeGraph(*file,
               audit::toDot(history, graph,
                            {[&](audit::Node node) { return fmt::format("T{}", history.numbers[node]); },
                             [&](audit::Datum datum) { return schedule.names[datum]; }}));
  }
  const auto listOf = [&](const auto& nodes) { return nodes ? Json(numbersOf(history, *nodes)) : Json(); };
  return {{"conflict_serializable", verdict.conflictSerializable()},
          {"view_serializable", verdict.viewSerializable ? Json(*verdict.viewSerializable) : Json()},
          {"recoverable", verdict.recoverable()},
          {"cascadeless", verdict.cascadeless()},
          {"strict", verdict.strict()},
          {"serial_order", listOf(verdict.serialOrder)},
          {"cycle", verdict.serialOrder ? Json() : Json(numbersOf(history, verdict.cycle))},
          {"view_order", listOf(verdict.serialOrder ? verdict.serialOrder : verdict.viewOrder)},
          {"transactions", history.numbers.size()},
          {"dirty_reads", describeDirty(schedule, verdict.dirtyReads, audit::Action::read)},
          {"dirty_writes", describeDirty(schedule, verdict.dirtyWrites, audit::Action::write)}};
}

std::string fetchGraph(Server& server, const Route& route) {
  std::string dot;
  server.stream({"GET", route.with("format", "dot")}, [&](Connection& connection) {
    dot.clear();
    std::string buffer(std::size_t{64} << 10U, '\0');
    for (auto piece = connection.read(buffer); !piece.empty(); piece = connection.read(buffer)) dot += piece;
    if (!dot.ends_with("\n}\n")) connection.lost("the graph is cut off");
  });
  return dot;
}

Json auditProject(const Arguments& given, Workbench& bench) {
  const Route route = bench.project() / "audit";
  Json found = bench.server().get(route);
  if (const auto file = given.find("--dot")) writeGraph(*file, fetchGraph(bench.server(), route));
  return found;
}

/// "T2" in a schedule; "t2" or "t2 step 3" in a project.
std::string auditedName(const Json& found, const Json& number) {
  if (!found.contains("names")) return "T" + number.dump();
  const auto named = found["names"].find(number.dump());
  if (named == found["names"].end()) return "t" + number.dump();
  const int step = named->at("step");
  return textOf(*named, "transaction") + (step > 1 ? fmt::format(" step {}", step) : "");
}

std::string auditedOrder(const Json& found, const Json& numbers, std::string_view between) {
  std::vector<std::string> names;
  for (std::size_t index = 0; index < std::min(numbers.size(), transactionsShown); ++index)
    names.push_back(auditedName(found, numbers[index]));
  if (numbers.size() > names.size()) names.push_back(fmt::format("{} more", numbers.size() - names.size()));
  return fmt::format("{}", fmt::join(names, between));
}

void reportClasses(Report& report, const Json& found) {
  const auto row = [&](const char* title, const char* field, const std::string& evidence = "") {
    return Row{title,
               found.at(field).is_null() ? "not tested"
               : found[field] == true    ? "yes"
                                         : "no",
               evidence};
  };
  const Json& cycle = found.at("cycle");
  std::string conflicts = auditedOrder(found, found.at("serial_order"), ", ");
  std::string views;
  if (!cycle.is_null()) {
    conflicts = auditedOrder(found, cycle, " -> ") + " -> " + auditedName(found, cycle.at(0));
    views = auditedOrder(found, found.value("view_order", Json()), ", ");
  }
  if (found.at("view_serializable").is_null())
    views = fmt::format("the test is for up to {} transactions, without datasets", audit::mostForViewTest);
  report.line("{}", counted(found.at("transactions"), "transaction"));
  report.table({row("conflict-serializable", "conflict_serializable", conflicts),
                row("view-serializable", "view_serializable", views), row("recoverable", "recoverable"),
                row("cascadeless", "cascadeless"), row("strict", "strict")});
}

void reportDirtyAccesses(Report& report, const Json& found) {
  std::vector<Row> rows;
  const bool recorded = found.contains("released_reads");
  for (const Json& read : found.at(recorded ? "released_reads" : "dirty_reads")) {
    const std::string what =
        recorded ? fmt::format("released version {} of {}", read.at("version").dump(), textOf(read, "path"))
                 : textOf(read, "item");
    rows.push_back(
        {fmt::format("{} read {} before {} had committed it{}.", auditedName(found, read.at("reader")), what,
                     auditedName(found, read.at("writer")),
                     read.at("recoverable") == true ? "" : ", and committed first")});
  }
  for (const Json& write : found.value("dirty_writes", Json::array())) {
    rows.push_back({fmt::format("{} overwrote {} before {} had committed it.",
                                auditedName(found, write.at("overwriter")), textOf(write, "item"),
                                auditedName(found, write.at("writer")))});
  }
  report.summary(std::move(rows));
}

void runAudit(const Arguments& given, Workbench& bench) {
  const Json found = given.has("--schedule") ? auditSchedule(given) : auditProject(given, bench);
  reportClasses(bench.report(), found);
  reportDirtyAccesses(bench.report(), found);
  // Otherwise a project that has only working folders would seem to have passed a test.
  if (found.at("transactions") == 0)
    bench.report().line("Only short and long transactions are audited, and working folders use neither.");
  bench.report().answer(found);
}

}  // namespace

Commands auditCommands() {
  return {{"audit",
           "Test whether the history is serializable, recoverable, cascadeless and strict",
           {{"[--schedule TEXT]", "Test this schedule instead, with no server"},
            {"[--dot FILE]", "Also write the precedence graph, for Graphviz"}},
           {"audit --project plant --dot history.dot", "audit --schedule \"r1(x); w2(x); c1; a2\""},
           runAudit}};
}

}  // namespace tranca::client
