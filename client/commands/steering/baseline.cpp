#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/public_naming.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

Route baselineRoute(const Arguments& given, Workbench& bench) {
  return bench.project() / "baselines" / requiredName(given, "NAME");
}

Route throughBaseline(Workbench& bench, const std::string& name) {
  return bench.workspace(publicWorkspace).with("baseline", name);
}

std::string scopeOfBaseline(const Json& baseline) {
  if (baseline.at("path").is_null()) return "the whole project";
  return fmt::format("{}, version {}", textOf(baseline, "path"), textOf(baseline, "version"));
}

void takeBaseline(const Arguments& given, Workbench& bench) {
  const auto at = given.number("--at", 0);
  const auto version = given.number("--version");
  if (version && !given.has("PATH")) fail(Fault::usage, "--version is of an assembly. Name it too.");
  settle(bench);
  Json order{{"name", given.text("NAME")}, {"description", given.text("--description")}};
  Route source = bench.workspace(publicWorkspace);
  if (at) {
    order["at"] = *at;
    source = source.with("at", std::to_string(*at));
  }
  if (const auto path = given.find("PATH"))
    order["object"] = toString(publicObjectNamed(bench, *path, {source}));
  if (version) order["version"] = *version;
  const Json baseline = bench.server().post(bench.project() / "baselines", order);
  bench.report().line("Took baseline {} of {}, at commit {}.", textOf(baseline, "name"),
                      scopeOfBaseline(baseline), textOf(baseline, "commit"));
  bench.report().answer(baseline);
  if (!at && bench.inFolder() && (bench.state().workspace() != publicWorkspace || bench.state().viewpoint))
    note("It records what is public now, which can differ from what this folder shows.");
}

void listBaselines(const Arguments& /*given*/, Workbench& bench) {
  const Json baselines = bench.server().list(bench.project() / "baselines");
  std::vector<Row> rows;
  for (const Json& each : baselines) {
    rows.push_back({textOf(each, "name"), scopeOfBaseline(each), "commit " + textOf(each, "commit"),
                    textOf(each, "author"), shortTime(textOf(each, "created")), textOf(each, "description")});
  }
  rows.empty() ? bench.report().line("No baselines.") : bench.report().table(std::move(rows));
  bench.report().answerList(baselines);
}

void showBaseline(const Arguments& given, Workbench& bench) {
  Json baseline = bench.server().get(baselineRoute(given, bench));
  bench.report().line("Baseline {} of {}, at commit {}", textOf(baseline, "name"), scopeOfBaseline(baseline),
                      textOf(baseline, "commit"));
  bench.report().line("Taken by {}, {}. {}", textOf(baseline, "author"),
                      shortTime(textOf(baseline, "created")), textOf(baseline, "description"));
  std::vector<Row> rows;
  Json& versions = baseline["versions"] = Json::array();
  bench.server().forEach(throughBaseline(bench, given.text("NAME")) / "objects", [&](const Json& each) {
    rows.push_back({textOf(each, "path"), "version " + textOf(each, "version")});
    versions.push_back(
        {{"object", each.at("object")}, {"version", each.at("version")}, {"path", each.at("path")}});
  });
  bench.report().table(std::move(rows), "  ");
  bench.report().answer(baseline);
}

Row rowOfVersionDifference(const Json& line) {
  const std::string path = textOf(line, "path");
  if (line.at("from").is_null()) return {"added", path, "version " + textOf(line, "to")};
  if (line.at("to").is_null()) return {"removed", path, "version " + textOf(line, "from")};
  return {"changed", line.contains("old_path") ? textOf(line, "old_path") + " -> " + path : path,
          fmt::format("version {} -> {}", textOf(line, "from"), textOf(line, "to"))};
}

Row rowOfQuantityDifference(const Json& line) {
  const auto quantity = [&](const char* side) {
    return line.at(side).is_null() ? "too many to count" : textOf(line, side);
  };
  return {textOf(line, "path"), quantity("from") + " -> " + quantity("to")};
}

void reportDifferences(Report& report, std::string_view title, const Json& lines, Row (*rowOf)(const Json&)) {
  report.line("{}:{}", title, lines.empty() ? " the same" : "");
  std::vector<Row> rows;
  for (const Json& line : lines) rows.push_back(rowOf(line));
  report.table(std::move(rows), "  ");
}

void compareBaselines(const Arguments& given, Workbench& bench) {
  const auto other = given.find("OTHER");
  Route route = baselineRoute(given, bench) / "comparison";
  if (other) route = route.with("to", *other);
  if (const auto path = given.find("--only")) {
    const Route after = other ? throughBaseline(bench, *other) : bench.workspace(publicWorkspace);
    const Route before = throughBaseline(bench, given.text("NAME"));
    route = route.with("object", toString(publicObjectNamed(bench, *path, {after, before})));
  }
  const Json comparison = bench.server().get(route);
  bench.report().line("From baseline {} to {}", textOf(comparison, "from"),
                      other ? "baseline " + textOf(comparison, "to") : "public");
  reportDifferences(bench.report(), "Versions", comparison.at("versions"), rowOfVersionDifference);
  reportDifferences(bench.report(), "Bill of materials", comparison.at("bill_of_materials"),
                    rowOfQuantityDifference);
  bench.report().answer(comparison);
}

void deleteBaseline(const Arguments& given, Workbench& bench) {
  bench.server().remove(baselineRoute(given, bench));
  bench.report().line("Deleted baseline {}. Its name cannot be used again.", given.text("NAME"));
  bench.report().answer({{"deleted", given.text("NAME")}});
}

}  // namespace

Commands baselineCommands() {
  const Parameter name{"NAME", "The baseline's name"};
  return {{"baseline", "Record a release, and compare with it"},
          {"baseline create",
           "Record the public version of each file, or of each in an assembly",
           {{"NAME", "Its name, for good"},
            {"[PATH]", "The assembly; by default the whole project"},
            {"[--version N]", "This version of the assembly instead of the current one"},
            {"[--at COMMIT]", "As it was at this commit"},
            {"[-m,--description TEXT]", "What it is for"}},
           {"baseline create rev-a gearbox.step -m \"To the foundry\"", "baseline create tender --at 12"},
           takeBaseline},
          {"baseline list", "List the baselines, newest first", {}, {"baseline list"}, listBaselines},
          {"baseline show", "List a baseline's versions", {name}, {"baseline show rev-a"}, showBaseline},
          {"baseline diff",
           "Compare the versions and the bill of materials",
           {name,
            {"[OTHER]", "Another baseline; by default what is public now"},
            {"[--only PATH]", "Only this assembly's tree"}},
           {"baseline diff rev-a", "baseline diff rev-a rev-b --only shaft.step"},
           compareBaselines},
          {"baseline delete",
           "Delete a baseline, as an admin",
           {name},
           {"baseline delete rev-a"},
           deleteBaseline}};
}

}  // namespace tranca::client
