#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/steering/steered.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// For what changes no work, and so saves nothing.
Route savepointsRoute(const Arguments& given, Workbench& bench) {
  settle(bench);
  const auto typed = given.find("--transaction");
  return bench.transaction(typed ? transactionOrGroupNamed(bench, *typed) : requireTransaction(bench)) /
         "savepoints";
}

std::string savepointNamed(const Arguments& given) {
  std::string name = given.text("NAME");
  if (name.empty()) fail(Fault::usage, "Name the savepoint. 'tranca savepoint' lists them.");
  return name;
}

void showSavepoints(const Arguments& given, Workbench& bench) {
  const Json points = bench.server().list(savepointsRoute(given, bench));
  std::vector<Row> rows{{"NAME", "SET"}};
  for (const Json& point : points)
    rows.push_back({textOf(point, "name"), shortTime(textOf(point, "created"))});
  points.empty() ? bench.report().line("No savepoints.") : bench.report().table(std::move(rows));
  bench.report().answerList(points);
}

void runSavepoint(const Arguments& given, Workbench& bench) {
  if (!given.has("NAME") && !given.has("--drop")) return showSavepoints(given, bench);
  const std::string name = savepointNamed(given);
  if (given.has("--drop")) {
    bench.server().remove(savepointsRoute(given, bench) / name);
    bench.report().line("Dropped savepoint {}.", name);
    return bench.report().answer(Json::object());
  }
  if (!given.has("--transaction")) {
    settleForWriting(bench);
    ensureTransaction(bench);
  }
  const Steered steered = steeredTransaction(given, bench, "saved");
  bench.report().answer(bench.server().post(steered.route / "savepoints", {{"name", name}}));
  bench.report().line("Set savepoint {} in {}.", name, toString(steered.id));
}

void rollBackWork(const Arguments& given, Workbench& bench) {
  const std::string name = savepointNamed(given);
  const Steered steered = steeredTransaction(given, bench, "rolled back");
  const Json answer = bench.server().post(steered.route / "savepoints" / name / "rollback", Json::object());
  const std::set<ObjectId> changed = objectsInAnswer(answer);
  bench.report().answer(answer);
  bench.report().line(
      "Rolled {} back to {}{}", toString(steered.id), name,
      changed.empty() ? ": nothing had changed." : ". 'tranca recover' lists what was saved since.");
  if (!steered.ofFolder) return;
  // The user asked for this, so the update need not warn of saved versions that are replaced.
  for (auto& [object, entry] : bench.state().entries) {
    if (changed.contains(object) && !entry.lent()) entry.markCheckedIn();
  }
  followWorkspace(bench, changed);
}

}  // namespace

Commands savepointCommands() {
  return {{"savepoint",
           "Save and name the present state of your work, or list such points",
           {{"[NAME]", "Without it, the savepoints are listed"},
            {"[--drop]", "Forget this savepoint, and keep the work"},
            transactionOption},
           {"savepoint before-ribs", "savepoint", "savepoint before-ribs --drop"},
           runSavepoint},
          {"rollback",
           "Go back to a savepoint; the locks stay, and later work can be recovered",
           {{"NAME", "The savepoint"}, transactionOption},
           {"rollback before-ribs"},
           rollBackWork}};
}

}  // namespace tranca::client
