#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// One end of a link as typed: PATH or PATH@VERSION.
struct LinkEnd {
  ObjectId object;
  std::optional<std::int64_t> number;

  bool matches(const Json& end) const {
    return objectFrom(end.at("object")) == object && (!number || end.at("version") == *number);
  }
};

LinkEnd linkEndNamed(Workbench& bench, const std::string& typed) {
  const std::size_t at = typed.rfind('@');
  const auto number = at == std::string::npos ? std::nullopt : parseNumber(typed.substr(at + 1));
  // A file may itself be called "scan@2".
  if (!number || bench.view().objectAt(bench.projectPath(typed))) return {objectNamed(bench, typed)};
  return {objectNamed(bench, typed.substr(0, at)), number};
}

std::string describeLink(const Json& link) {
  return fmt::format("{}@{} and {}@{}", textOf(link, "path_a"), textOf(link.at("a"), "version"),
                     textOf(link, "path_b"), textOf(link.at("b"), "version"));
}

/// Without a number, the version is the one that the file has, with its edit saved.
Json versionAtEnd(Workbench& bench, const LinkEnd& end) {
  Json version{{"object", toString(end.object)}, {"version", end.number.value_or(0)}};
  if (end.number) return version;
  saveEdits(bench, std::set{end.object});
  const auto& entries = bench.state().entries;
  const auto entry = entries.find(end.object);
  version["version"] = entry != entries.end()
                           ? entry->second.base.version.value
                           : numberFrom(bench.server().get(bench.workspace() / "objects" / end.object)).value;
  return version;
}

void linkVersions(const Arguments& given, Workbench& bench) {
  settleForWriting(bench);
  const LinkEnd a = linkEndNamed(bench, given.text("A"));
  const LinkEnd b = linkEndNamed(bench, given.text("B"));
  const Json order{{"a", versionAtEnd(bench, a)}, {"b", versionAtEnd(bench, b)}};
  ensureTransaction(bench);
  const Json link = bench.server().post(bench.workspace() / "equivalences", order);
  bench.report().line("Linked {} as {}.", describeLink(link), textOf(link, "id"));
  bench.report().answer(link);
}

Json linksNamed(const Arguments& given, Workbench& bench) {
  std::function<bool(const Json&)> isNamed = [&](const Json& link) {
    return link.at("id") == given.text("A");
  };
  if (given.has("B")) {
    isNamed = [a = linkEndNamed(bench, given.text("A")),
               b = linkEndNamed(bench, given.text("B"))](const Json& link) {
      return (a.matches(link.at("a")) && b.matches(link.at("b"))) ||
             (a.matches(link.at("b")) && b.matches(link.at("a")));
    };
  }
  Json links = Json::array();
  bench.server().forEach(bench.workspace() / "equivalences", [&](const Json& link) {
    if (isNamed(link)) links.push_back(link);
  });
  if (links.empty())
    refuse(ErrorCode::notFound, "There is no such link. 'tranca stale --all' lists the links.");
  return links;
}

void unlinkVersions(const Arguments& given, Workbench& bench) {
  settleForWriting(bench);
  const Json links = linksNamed(given, bench);
  ensureTransaction(bench);
  for (const Json& link : links) {
    bench.server().remove(bench.workspace() / "equivalences" / textOf(link, "id"));
    bench.report().line("Unlinked {}.", describeLink(link));
  }
  bench.report().answerList(links);
}

/// Which file has moved on is what the reader needs: the other one has to follow.
std::string whyStale(const Json& link, View& view) {
  const ObjectId a = objectFrom(link.at("a").at("object"));
  const auto current = view.only({a}).at(a);
  const bool aStays = current && current->number == numberFrom(link.at("a"));
  return fmt::format("{} has not followed {}", textOf(link, aStays ? "path_a" : "path_b"),
                     textOf(link, aStays ? "path_b" : "path_a"));
}

void listStale(const Arguments& given, Workbench& bench) {
  settle(bench);
  const bool all = given.has("--all");
  const Json links =
      bench.server().list((bench.workspace() / "equivalences").with("stale", all ? "false" : "true"));
  View view = bench.view();
  std::vector<Row> rows;
  for (const Json& link : links)
    rows.push_back(
        {textOf(link, "id"), describeLink(link), link.value("stale", false) ? whyStale(link, view) : ""});
  links.empty() ? bench.report().line("No {}links.", all ? "" : "stale ")
                : bench.report().table(std::move(rows));
  bench.report().answerList(links);
}

}  // namespace

Commands linkCommands() {
  return {{"link",
           "Record that two versions represent one thing, such as a model and its drawing",
           {{"A", "PATH or PATH@VERSION"}, {"B", "PATH or PATH@VERSION"}},
           {"link shaft.step shaft.dxf", "link shaft.step@3 shaft.dxf@2"},
           linkVersions},
          {"unlink",
           "Remove a link, or all between two files",
           {{"A", "A link's id, or PATH[@VERSION]"}, {"[B]", "The other PATH[@VERSION]"}},
           {"unlink e4", "unlink shaft.step shaft.dxf"},
           unlinkVersions},
          {"stale",
           "List the links of which one end has moved on",
           {{"[--all]", "List every link"}},
           {"stale"},
           listStale}};
}

}  // namespace tranca::client
