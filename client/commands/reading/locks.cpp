#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

void showLocks(const Arguments& given, Workbench& bench) {
  Route route = bench.project() / "locks";
  if (const auto owner = given.find("--owner")) route = route.with("owner", *owner);
  Versions wanted;
  if (given.has("PATH")) {
    settle(bench);
    wanted = bench.view().withParts(objectsNamed(bench, given.all("PATH")));
  }
  Json locks = Json::array();
  std::vector<Row> rows;
  bench.server().forEach(route, [&](Json& lock) {
    if (given.has("PATH") && !wanted.contains(objectFrom(lock.at("object")))) return;
    const auto region = regionFrom(lock);
    rows.push_back({textOf(lock, "path") + (region ? ", " + toString(*region) : ""),
                    lock.contains("released") ? "released" : textOf(lock, "mode"), textOf(lock, "owner"),
                    titled(lock, "transaction"), shortTime(textOf(lock, "since")), listOf(lock, "permits")});
    locks.push_back(std::move(lock));
  });
  std::ranges::sort(rows);
  rows.insert(rows.begin(), {"PATH", "MODE", "OWNER", "TRANSACTION", "SINCE", "PERMITS"});
  locks.empty() ? bench.report().line("No locks.") : bench.report().table(std::move(rows));
  bench.report().answerList(locks);
}

}  // namespace

Commands lockCommands() {
  return {{"locks",
           "Show who holds what",
           {{"[PATH...]", "Only these files or folders, with their parts"},
            {"[--owner NAME]", "Only this user's"}},
           {"locks", "locks gearbox.step"},
           showLocks}};
}

}  // namespace tranca::client
