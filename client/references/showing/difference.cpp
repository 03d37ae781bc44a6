#include "tranca/client/references/showing/difference.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

#include "tranca/client/references/showing/text_diff.hpp"
#include "tranca/client/references/warning.hpp"
#include "tranca/formats/reader.hpp"

namespace tranca::client {
namespace {

bool bothAreSmall(const Side& before, const Side& after) {
  return std::max(before.content.value_or(Content{}).size, after.content.value_or(Content{}).size) <=
         largestTextDiff;
}

Json sideAsJson(const Side& side) {
  return {{"version", side.version ? Json(side.version->value) : Json()},
          {"path", side.path},
          {"size", side.content.value_or(Content{}).size},
          {"sha256", side.content ? Json(side.content->sha256.hex()) : Json()}};
}

Json usageAsJson(const Component& component) {
  Json usage{{"quantity", component.quantity}};
  if (component.version) usage["version"] = component.version->value;
  return usage;
}

/// A part that has been deleted is known by its history, and one of another workspace only by its id.
std::string pathOfAbsentPart(Workbench& bench, ObjectId object) {
  try {
    const Json history = bench.server().list(bench.workspace() / "objects" / object / "versions");
    if (!history.empty()) return textOf(history.back(), "path");
  } catch (const Failure& failure) {
    if (!failure.is(ErrorCode::notFound)) throw;
  }
  return toString(object);
}

Json componentChanges(Workbench& bench, const Side& before, const Side& after, const PartPaths& paths) {
  std::map<ObjectId, Json> parts;
  for (const Component& component : before.components)
    parts[component.object]["from"] = usageAsJson(component);
  for (const Component& component : after.components) parts[component.object]["to"] = usageAsJson(component);
  std::set<ObjectId> changed;
  for (auto& [object, part] : parts) {
    if (part["from"] != part["to"]) changed.insert(object);
  }
  Json changes = Json::array();
  for (const auto& [object, version] : bench.view().only(changed)) {
    Json& part = parts.at(object);
    part["change"] = part["from"].is_null() ? "added" : part["to"].is_null() ? "removed" : "changed";
    part["object"] = toString(object);
    part["path"] = paths.contains(object) ? paths.at(object)
                   : version              ? version->path
                                          : pathOfAbsentPart(bench, object);
    changes.push_back(std::move(part));
  }
  return changes;
}

/// Null if the files cannot be compared.
Json elementChanges(Report& report, const Side& before, const Side& after) {
  std::ifstream older(before.bytes, std::ios::binary);
  std::ifstream newer(after.bytes, std::ios::binary);
  const formats::Comparison comparison = formats::compare(after.path, older, newer);
  if (comparison.fault) {
    warnOf(report, Flaw::unreadable, after.path, "",
           fmt::format("'{}' is compared as plain bytes: {}.", after.path, *comparison.fault));
    return nullptr;
  }
  Json changes = Json::array();
  for (const auto& [change, list] : {std::pair{"added", &comparison.added},
                                     {"removed", &comparison.removed},
                                     {"changed", &comparison.changed}}) {
    for (const formats::Difference& each : *list) {
      changes.push_back({{"change", change},
                         {"type", each.type},
                         {"id", each.id},
                         {"name", each.name},
                         {"aspects", each.aspects}});
    }
  }
  return changes;
}

std::string describeSide(const Json& side) {
  return side.at("version").is_null() ? "your file" : "version " + textOf(side, "version");
}

std::string describeUsage(const Json& usage) {
  if (usage.is_null()) return "";
  return 'x' + textOf(usage, "quantity") +
         (usage.contains("version") ? " of version " + textOf(usage, "version") : "");
}

std::vector<Row> rowsOfDifference(const Json& difference) {
  std::vector<Row> rows;
  for (const Json& part : difference.at("components")) {
    rows.push_back({textOf(part, "change"), "component", textOf(part, "path"),
                    describeUsage(part.at("from")) + (part.at("change") == "changed" ? " -> " : "") +
                        describeUsage(part.at("to"))});
  }
  for (const Json& each : difference.value("elements", Json::array())) {
    const bool named = !textOf(each, "name").empty() && each.at("name") != each.at("id");
    rows.push_back(
        {textOf(each, "change"), textOf(each, "type"),
         named ? fmt::format("{} \"{}\"", textOf(each, "id"), textOf(each, "name")) : textOf(each, "id"),
         each.at("aspects").empty() ? "" : listOf(each, "aspects")});
  }
  return rows;
}

}  // namespace

bool comparesBytes(const Side& before, const Side& after) {
  return before.content != after.content && (formats::canCompare(after.path) || bothAreSmall(before, after));
}

Json differenceOf(Workbench& bench, const Side& before, const Side& after, const PartPaths& paths) {
  Json difference{{"path", after.path},
                  {"from", sideAsJson(before)},
                  {"to", sideAsJson(after)},
                  {"components", componentChanges(bench, before, after, paths)}};
  if (!comparesBytes(before, after)) return difference;
  Json elements = formats::canCompare(after.path) ? elementChanges(bench.report(), before, after) : Json();
  if (!elements.is_null()) {
    difference["elements"] = std::move(elements);
  } else if (bothAreSmall(before, after)) {
    const auto lines = unifiedDiff(readWhole(before.bytes).value_or(""), readWhole(after.bytes).value_or(""));
    if (lines) difference["lines"] = *lines;
  }
  return difference;
}

void reportDifference(const Json& difference, Report& report) {
  constexpr std::size_t hashDigits = 12;
  const Json& from = difference.at("from");
  const Json& to = difference.at("to");
  if (from.is_null()) {
    report.line("{}: new, {} bytes", textOf(difference, "path"), textOf(to, "size"));
    return report.table(rowsOfDifference(difference), "  ");
  }
  report.line("{}: {} -> {}", textOf(difference, "path"), describeSide(from), describeSide(to));
  if (from.at("path") != to.at("path")) report.line("  renamed from {}", textOf(from, "path"));
  if (from.at("sha256") == to.at("sha256")) {
    report.line("  the same bytes");
  } else {
    report.line("  {} -> {} bytes, SHA-256 {} -> {}", textOf(from, "size"), textOf(to, "size"),
                textOf(from, "sha256").substr(0, hashDigits), textOf(to, "sha256").substr(0, hashDigits));
  }
  report.table(rowsOfDifference(difference), "  ");
  if (difference.contains("elements") && difference.at("elements").empty())
    report.line("  no product or element differs");
  for (const Json& line : difference.value("lines", Json::array()))
    report.line("{}", line.get<std::string>());
}

}  // namespace tranca::client
