#include <nlohmann/json.hpp>

#include <limits>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/gis/working/showing/changes.hpp"
#include "tranca/client/output/answers.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

void showCommits(Workbench& bench, std::size_t limit) {
  const Json commits = bench.server().list(bench.project() / "commits", limit);
  std::vector<Row> rows{{"COMMIT", "TIME", "AUTHOR", "MESSAGE"}};
  for (const Json& each : commits)
    rows.push_back({textOf(each, "commit"), shortTime(textOf(each, "time")), textOf(each, "author"),
                    textOf(each, "message")});
  commits.empty() ? bench.report().line("No commits yet.") : bench.report().table(std::move(rows));
  bench.report().answerList(commits);
}

void showVersions(Workbench& bench, ObjectId object, std::size_t limit) {
  Json versions = bench.server().list(bench.workspace() / "objects" / object / "versions");
  if (versions.size() > limit)
    versions.erase(versions.begin(), versions.end() - static_cast<std::ptrdiff_t>(limit));
  std::vector<Row> rows{{"VERSION", "TIME", "AUTHOR", "MESSAGE"}};
  for (auto each = versions.rbegin(); each != versions.rend(); ++each) {
    std::string message =
        each->at("status") == "effective" ? textOf(*each, "message") : '(' + textOf(*each, "status") + ')';
    if (each->at("path") != versions.back().at("path")) message += " [as " + textOf(*each, "path") + ']';
    rows.push_back(
        {textOf(*each, "version"), shortTime(textOf(*each, "created")), textOf(*each, "author"), message});
  }
  versions.empty() ? bench.report().line("No version of it is checked in where you can see it.")
                   : bench.report().table(std::move(rows));
  bench.report().answerList(versions);
}

void showLog(const Arguments& given, Workbench& bench) {
  const auto limit =
      static_cast<std::size_t>(given.number("--limit").value_or(std::numeric_limits<std::int64_t>::max()));
  const auto region = regionGiven(given);
  if (region && (!region->feature || !given.has("PATH")))
    fail(Fault::usage, "A feature's history needs the PATH of its dataset and --feature ID.");
  if (!given.has("PATH")) return showCommits(bench, limit);
  settle(bench);
  if (region) return reportFeatureHistory(bench, objectNamed(bench, given.text("PATH")), *region, limit);
  showVersions(bench, objectNamed(bench, given.text("PATH")), limit);
}

void listTransactions(const Arguments& given, Workbench& bench) {
  Route route = bench.project() / "transactions";
  if (!given.has("--all")) route = route.with("state", "active");
  if (const auto owner = given.find("--owner")) route = route.with("owner", *owner);
  reportTransactions(bench.server().list(route), "No transactions.", bench.report());
}

}  // namespace

Commands historyCommands() {
  return {{"log",
           "Show the project's commits, or a file's versions",
           {{"[PATH]", "A file"}, {"[-n,--limit N]", "Only the newest N"}, featureOption, layerOption},
           {"log -n 10", "log shaft.step", "log roads.gpkg --feature 17"},
           showLog},
          {"transactions",
           "List the active transactions",
           {{"[--all]", "Also those that have ended"}, {"[--owner NAME]", "Only this user's"}},
           {"transactions --owner ana"},
           listTransactions}};
}

}  // namespace tranca::client
