#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"
#include "tranca/client/work/viewpoint.hpp"

namespace tranca::client {
namespace {

void listOutdatedPins(const Arguments& given, Workbench& bench) {
  settle(bench);
  const ObjectId part = objectNamed(bench, given.text("PART"));
  const Json pins = bench.server().list(bench.workspace() / "objects" / part / "outdated-pins");
  std::vector<Row> rows;
  for (const Json& pin : pins) rows.push_back({textOf(pin, "path"), "pins version " + textOf(pin, "pinned")});
  bench.report().answerList(pins);
  if (pins.empty())
    return bench.report().line("No assembly pins an older version of {}.", given.text("PART"));
  std::ranges::sort(rows);
  bench.report().line("{} is at version {}.", given.text("PART"), textOf(pins.front(), "current"));
  bench.report().table(std::move(rows), "  ");
  note("Add --up-to ASSEMBLY to move the pins, and --dry-run to see first what that takes.");
}

std::string standingOfLock(const Json& lock) {
  if (lock.at("held") == true) return "yours already";
  std::vector<std::string> rivals;
  for (const Json& other : lock.at("conflicts")) {
    rivals.push_back(fmt::format("{} for {} by {} ({})", other.contains("queued") ? "awaited" : "held",
                                 textOf(other, "mode"), textOf(other, "owner"),
                                 titled(other, "transaction")));
  }
  return rivals.empty() ? "free" : listed(rivals);
}

std::vector<Row> rowsOfMovedPins(const Json& propagation) {
  std::vector<Row> rows;
  for (const Json& step : propagation.at("steps")) {
    for (const Json& pin : step.at("pins")) {
      rows.push_back({textOf(step, "path"), "pins " + textOf(pin, "path"),
                      fmt::format("version {} -> {}", textOf(pin, "from"),
                                  pin.at("to").is_null() ? "new" : textOf(pin, "to"))});
    }
  }
  return rows;
}

void reportPlannedPropagation(const Json& plan, Report& report) {
  report.line("Would move:");
  report.table(rowsOfMovedPins(plan), "  ");
  report.line("Needs the derive lock of:");
  std::vector<Row> rows;
  for (const Json& lock : plan.at("locks")) rows.push_back({textOf(lock, "path"), standingOfLock(lock)});
  report.table(std::move(rows), "  ");
}

void propagatePart(const Arguments& given, Workbench& bench) {
  if (!given.has("--up-to")) return listOutdatedPins(given, bench);
  const bool dry = given.has("--dry-run");
  if (dry) settle(bench);
  if (!dry || bench.inFolder()) requireWorkingViewpoint(bench.state());
  const ObjectId part = objectNamed(bench, given.text("PART"));
  const std::string upTo = toString(objectNamed(bench, given.text("--up-to")));
  const auto send = [&](bool dryRun) {
    return bench.server().post(bench.workspace() / "objects" / part / "propagate",
                               {{"up_to", upTo}, {"dry_run", dryRun}});
  };
  if (!dry) {
    settleForWriting(bench);
    saveAllEdits(bench);
  }
  // Planning first spares a transaction where nothing is to move.
  const Json plan = send(true);
  bench.report().answer(plan);
  if (plan.at("steps").empty())
    return bench.report().line("No pin up to {} has to move.", given.text("--up-to"));
  if (dry) return reportPlannedPropagation(plan, bench.report());

  ensureTransaction(bench);
  const Json done = send(false);
  std::set<ObjectId> changed;
  for (const Json& step : done.at("steps")) changed.insert(objectFrom(step.at("object")));
  bench.report().line("Moved the pins in {}. That is saved, and not yet checked in.",
                      counted(changed.size(), "file"));
  bench.report().table(rowsOfMovedPins(done), "  ");
  bench.report().answer(done);
  bringTo(bench, bench.view().only(changed)).noteObstacles();
}

}  // namespace

Commands propagateCommands() {
  return {{"propagate",
           "List the pins on a part's older versions, or move them to its current one",
           {{"PART", "The part that has a new version"},
            {"[--up-to ASSEMBLY]", "Move every pin between the part and this assembly"},
            {"[--dry-run]", "Only show the pins that would move and the locks that it needs"}},
           {"propagate bolt.step", "propagate bolt.step --up-to gearbox.step --dry-run",
            "propagate bolt.step --up-to gearbox.step"},
           propagatePart}};
}

}  // namespace tranca::client
