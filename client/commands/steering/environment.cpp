#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/public_naming.hpp"

namespace tranca::client {
namespace {

Route environmentRoute(const Arguments& given, Workbench& bench) {
  return bench.project() / "environments" / requiredName(given, "NAME");
}

/// From "baseline:rev-a" or "environment:trial". No name has a colon.
Json includeTyped(const std::string& typed) {
  const std::size_t colon = typed.find(':');
  const std::string kind = typed.substr(0, colon);
  if (colon != std::string::npos && (kind == "baseline" || kind == "environment"))
    return {{kind, typed.substr(colon + 1)}};
  fail(Fault::usage, "'{}' cannot be included. Write baseline:NAME or environment:NAME.", typed);
}

Json defaultTyped(const std::string& typed) {
  if (typed == "current" || typed == "none") return typed;
  if (typed.starts_with("baseline:")) return includeTyped(typed);
  const auto commit = parseNumber(std::string_view(typed).substr(typed.find(':') + 1));
  if (typed.starts_with("commit:") && commit && *commit >= 0) return {{"commit", *commit}};
  fail(Fault::usage, "'{}' is no default. Write current, none, baseline:NAME or commit:NUMBER.", typed);
}

/// The inverse of those two.
std::string spellingOfSource(const Json& source) {
  if (source.is_string()) return source.get<std::string>();
  const std::string kind = source.begin().key();
  return kind + ':' + textOf(source, kind.c_str());
}

std::string spellingOfIncludes(const Json& environment) {
  std::vector<std::string> sources;
  for (const Json& source : environment.at("includes")) sources.push_back(spellingOfSource(source));
  return listed(sources);
}

/// The fields of a definition that the options give.
Json settingsGiven(const Arguments& given) {
  Json settings = Json::object();
  if (const auto text = given.find("--description")) settings["description"] = *text;
  if (const auto typed = given.find("--default")) settings["default"] = defaultTyped(*typed);
  if (given.has("--include")) settings["includes"] = Json::array();
  if (given.all("--include") == std::vector<std::string>{"none"}) return settings;
  for (const std::string& typed : given.all("--include")) settings["includes"].push_back(includeTyped(typed));
  return settings;
}

/// The environment as a request that is refused if somebody else changes it first.
Json definitionNow(const Arguments& given, Workbench& bench) {
  const Json stored = bench.server().get(environmentRoute(given, bench));
  Json definition{{"base", stored.at("revision")}};
  for (const char* field : {"description", "entries", "includes", "default"})
    definition[field] = stored.at(field);
  return definition;
}

void reportEnvironment(const Json& environment, Report& report) {
  const std::string description = textOf(environment, "description");
  report.line("Environment {}, by {}.{}", textOf(environment, "name"), textOf(environment, "author"),
              description.empty() ? "" : ' ' + description);
  std::vector<Row> rows;
  for (const Json& entry : environment.at("entries")) {
    rows.push_back({"entry", textOf(entry, "path") + (entry.contains("version")
                                                          ? " at version " + textOf(entry, "version")
                                                          : " as in " + textOf(entry, "environment"))});
  }
  for (const Json& source : environment.at("includes")) rows.push_back({"include", spellingOfSource(source)});
  rows.push_back({"default", spellingOfSource(environment.at("default"))});
  report.table(std::move(rows), "  ");
  report.answer(environment);
}

void storeEnvironment(const Arguments& given, Workbench& bench, const Json& definition) {
  reportEnvironment(bench.server().put(environmentRoute(given, bench), definition), bench.report());
}

void createEnvironment(const Arguments& given, Workbench& bench) {
  Json definition = settingsGiven(given);
  definition["base"] = 0;
  storeEnvironment(given, bench, definition);
}

void changeEnvironment(const Arguments& given, Workbench& bench) {
  const Json settings = settingsGiven(given);
  if (settings.empty())
    fail(Fault::usage, "Nothing is to be set. Give --include, --default or --description.");
  Json definition = definitionNow(given, bench);
  definition.update(settings);
  storeEnvironment(given, bench, definition);
}

void changeEnvironmentEntry(const Arguments& given, Workbench& bench) {
  const auto version = given.number("--version");
  if (std::ranges::count(std::vector{version.has_value(), given.has("--as"), given.has("--remove")}, true) !=
      1)
    fail(Fault::usage, "Give one of --version, --as and --remove.");
  Json definition = definitionNow(given, bench);
  auto entries = definition.at("entries").get<std::vector<Json>>();
  // An entry outlasts its file, and then only the entry knows the path.
  const std::string path = bench.projectPath(given.text("PATH"));
  const auto known = std::ranges::find_if(entries, [&](const Json& each) { return each.at("path") == path; });
  const Route published = bench.workspace(publicWorkspace);
  const std::string object = given.has("--remove") && known != entries.end()
                                 ? textOf(*known, "object")
                                 : toString(publicObjectNamed(bench, given.text("PATH"), {published}));
  const auto removed = std::erase_if(entries, [&](const Json& each) { return each.at("object") == object; });
  if (version) entries.push_back({{"object", object}, {"version", *version}});
  if (given.has("--as")) entries.push_back({{"object", object}, {"environment", given.text("--as")}});
  if (given.has("--remove") && removed == 0) {
    refuse(ErrorCode::notFound, "{} has no entry for '{}'. 'tranca environment show' lists its entries.",
           given.text("NAME"), given.text("PATH"));
  }
  definition["entries"] = entries;
  storeEnvironment(given, bench, definition);
}

void listEnvironments(const Arguments& /*given*/, Workbench& bench) {
  const Json environments = bench.server().list(bench.project() / "environments");
  std::vector<Row> rows{{"name", "entries", "includes", "default", "author", "description"}};
  for (const Json& each : environments) {
    rows.push_back({textOf(each, "name"), std::to_string(each.at("entries").size()), spellingOfIncludes(each),
                    spellingOfSource(each.at("default")), textOf(each, "author"),
                    textOf(each, "description")});
  }
  environments.empty() ? bench.report().line("No environments.") : bench.report().table(std::move(rows));
  bench.report().answerList(environments);
}

void showEnvironment(const Arguments& given, Workbench& bench) {
  reportEnvironment(bench.server().get(environmentRoute(given, bench)), bench.report());
}

void deleteEnvironment(const Arguments& given, Workbench& bench) {
  bench.server().remove(environmentRoute(given, bench));
  bench.report().line("Deleted environment {}.", given.text("NAME"));
  bench.report().answer({{"deleted", given.text("NAME")}});
}

}  // namespace

Commands environmentCommands() {
  const Parameter name{"NAME", "The environment's name"};
  const std::vector<Parameter> settings{
      name,
      {"[--include SOURCE...]", "baseline:NAME or environment:NAME, to be asked in this order; or none"},
      {"[--default SOURCE]", "For all other files: current, none, baseline:NAME or commit:NUMBER"},
      {"[-m,--description TEXT]", "What it is for"}};
  return {
      {"environment", "Choose which versions an assembly is seen with"},
      {"environment create",
       "Make an environment, by default of the current versions",
       settings,
       {"environment create trial --include baseline:rev-a"},
       createEnvironment},
      {"environment entry",
       "Decide one file's version",
       {name,
        {"PATH", "The file"},
        {"[--version N]", "This public version"},
        {"[--as ENVIRONMENT]", "Whichever that environment has"},
        {"[--remove]", "Take the entry out"}},
       {"environment entry trial bolt.step --version 3", "environment entry trial shaft.step --as latest"},
       changeEnvironmentEntry},
      {"environment set",
       "Replace the includes, the default or the description",
       settings,
       {"environment set trial --default commit:12"},
       changeEnvironment},
      {"environment list", "List the environments", {}, {"environment list"}, listEnvironments},
      {"environment show",
       "Show an environment's rules",
       {name},
       {"environment show trial"},
       showEnvironment},
      {"environment delete",
       "Delete an environment",
       {name},
       {"environment delete trial"},
       deleteEnvironment}};
}

}  // namespace tranca::client
