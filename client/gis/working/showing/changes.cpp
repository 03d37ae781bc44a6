#include "tranca/client/gis/working/showing/changes.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "tranca/client/gis/files/equivalence.hpp"
#include "tranca/client/gis/working/showing/unsaved.hpp"
#include "tranca/client/gis/working/updating/receiving.hpp"

namespace tranca::client {
namespace {

std::vector<Layer> layersBefore(Workbench& bench, ObjectId object, const DatasetComparison& comparison,
                                const Json& after) {
  Route route = bench.workspace() / "objects" / object;
  if (comparison.from)
    return RemoteDataset(bench.server(), route.with("version", std::to_string(*comparison.from))).layers();
  const auto id = bench.inFolder() ? bench.state().workspace() : publicWorkspace;
  if (comparison.to || id == publicWorkspace) {
    if (!after.at("previous").is_number()) return {};
    return RemoteDataset(bench.server(), route.with("version", textOf(after, "previous"))).layers();
  }
  route = bench.workspace(workspaceOf(parentFrom(bench.server().get(bench.transaction(transactionOf(id))))));
  if (!View(bench.server(), route).only({object}).at(object)) return {};
  return RemoteDataset(bench.server(), route / "objects" / object).layers();
}

void compareOnServer(Workbench& bench, ObjectId object, const DatasetComparison& comparison,
                     Json& difference) {
  Route dataset = bench.workspace() / "objects" / object;
  Route route = dataset / "difference";
  if (comparison.from) route = route.with("from", std::to_string(*comparison.from));
  if (comparison.to) route = route.with("to", std::to_string(*comparison.to));
  if (!comparison.layer.empty()) route = route.with("layer", comparison.layer);
  difference["features"] = bench.server().list(route);
  const Json after =
      bench.server().get(comparison.to ? dataset / "versions" / std::to_string(*comparison.to) : dataset);
  if (comparison.to) dataset = dataset.with("version", std::to_string(*comparison.to));
  difference["path"] = after.at("path");
  difference["schemas"] = schemaChanges(layersBefore(bench, object, comparison, after),
                                        RemoteDataset(bench.server(), dataset).layers());
}

std::string shownValue(const Json& feature, const std::string& field) {
  constexpr std::size_t longest = 200;
  if (!feature.is_object()) return "?";
  const std::string text = feature.value("properties", Json::object()).value(field, Json()).dump();
  return text.size() > longest ? text.substr(0, longest) + "..." : text;
}

std::string shownFieldChange(const Json& before, const Json& after, const std::string& field) {
  return fmt::format("{}: {} -> {}", field, shownValue(before, field), shownValue(after, field));
}

void reportFeatureChange(const Json& change, Report& report) {
  const std::string kind = textOf(change, "change");
  const Colour colour = kind == "inserted" ? Colour::green : kind == "deleted" ? Colour::red : Colour::yellow;
  report.colouredLine(colour, fmt::format("  {} {} {}", kind, textOf(change, "layer"), textOf(change, "id")));
  const Json before = change.value("before", Json());
  const Json after = change.value("after", Json());
  if (kind == "updated") {
    for (const Json& field : change.at("fields"))
      report.line("      {}", shownFieldChange(before, after, field));
    if (change.at("geometry_changed") == true) report.line("      geometry changed");
    return;
  }
  const Json& feature = kind == "inserted" ? after : before;
  if (!feature.is_object()) return;
  for (const auto& [field, value] : feature.at("properties").items()) {
    if (!value.is_null()) report.line("      {}: {}", field, shownValue(feature, field));
  }
}

std::string stepBetween(const Json* before, const Json& after) {
  if (after.value("deleted", false)) return "deleted";
  if (before == nullptr || before->value("deleted", false)) return "inserted";
  std::vector<std::string> parts;
  for (const auto& [field, value] : after.at("properties").items()) {
    if (before->at("properties").value(field, Json()) != value)
      parts.push_back(shownFieldChange(*before, after, field));
  }
  if (before->value("wkb", Json()) != after.value("wkb", Json())) parts.emplace_back("geometry changed");
  return listed(parts);
}

std::string onlyLayerOf(Workbench& bench, ObjectId object) {
  std::vector<std::string> names;
  for (const Layer& layer : remoteDataset(bench, object).layers()) names.push_back(layer.name);
  if (names.size() != 1) fail(Fault::usage, "Name the feature's layer with --layer: {}.", listed(names));
  return names.front();
}

}  // namespace

Json compareDataset(Workbench& bench, ObjectId object, const DatasetComparison& comparison) {
  Json difference{{"object", toString(object)}, {"dataset", true}};
  if (comparison.from || comparison.to || comparison.withParent) {
    compareOnServer(bench, object, comparison, difference);
  } else {
    const Entry& entry = bench.state().entries.at(object);
    difference.update({{"path", entry.path}, {"schemas", unsavedSchemaChanges(bench, entry)}});
    difference["features"] = unsavedChanges(bench, entry, comparison.layer);
  }
  const auto ofOtherLayer = [&](const Json& change) { return change.at("layer") != comparison.layer; };
  if (!comparison.layer.empty())
    std::erase_if(difference.at("schemas").get_ref<Json::array_t&>(), ofOtherLayer);
  return difference;
}

void reportDatasetDifference(const Json& difference, Report& report) {
  std::map<std::string, LayerCounts> layers;
  for (const Json& change : difference.at("schemas"))
    layers[textOf(change, "layer")].schema = parseName<SchemaEdit>(textOf(change, "schema")).value();
  for (const Json& change : difference.at("features"))
    layers[textOf(change, "layer")].count(parseName<FeatureChangeKind>(textOf(change, "change")).value());
  report.line("{}{}", textOf(difference, "path"), layers.empty() ? ": no difference" : "");
  for (auto& [name, counts] : layers) {
    counts.layer = name;
    report.line("  {}", describe(counts));
  }
  for (const Json& change : difference.at("schemas")) {
    for (const char* way : {"dropped", "added"}) {
      for (const Json& field : change.at(way))
        report.line("  {} field {} of {}", way, field.get<std::string>(), textOf(change, "layer"));
    }
  }
  for (const Json& change : difference.at("features")) reportFeatureChange(change, report);
}

Json differenceAsGeoJson(Workbench& bench, const Json& difference) {
  Json features = Json::array();
  std::set<std::string> names;
  for (const Json& change : difference.at("features")) {
    Json state = change.value(change.at("change") == "deleted" ? "before" : "after", Json());
    if (!state.is_object()) state = Json::object();
    Json properties = state.value("properties", Json::object());
    Json fields = change.value("fields", Json::array());
    if (change.value("geometry_changed", false)) fields.push_back("(geometry)");
    properties.update(
        {{"_change", change.at("change")}, {"_layer", change.at("layer")}, {"_fields", fields}});
    features.push_back({{"type", "Feature"},
                        {"id", change.at("id")},
                        {"geometry", state.value("geometry", Json())},
                        {"properties", properties}});
    names.insert(textOf(change, "layer"));
  }
  std::optional<CoordinateSystem> crs;
  for (const Layer& layer : remoteDataset(bench, objectFrom(difference.at("object"))).layers()) {
    if (!names.contains(layer.name) || !layer.schema.crs) continue;
    if (crs && !sameCoordinateSystem(crs, layer.schema.crs))
      fail(Fault::usage,
           "The changed layers have different coordinate systems, and GeoJSON has one. Give --layer.");
    crs = layer.schema.crs;
  }
  return featureCollection(std::move(features), crs);
}

Json featureCollection(Json features, const std::optional<CoordinateSystem>& crs) {
  Json collection{{"type", "FeatureCollection"}};
  collection["features"] = std::move(features);
  if (crs && !crs->id.empty() && crs->id != "EPSG:4326")
    collection["crs"] = {{"type", "name"}, {"properties", {{"name", crs->id}}}};
  return collection;
}

void reportFeatureHistory(Workbench& bench, ObjectId object, const Region& feature, std::size_t limit) {
  const std::string layer = feature.layer.empty() ? onlyLayerOf(bench, object) : feature.layer;
  Route route = bench.workspace() / "objects" / object / "layers" / layer / "features" /
                std::to_string(feature.feature.value().value) / "versions";
  // Only WKB shows every change of a geometry.
  if (bench.report().format() == Report::Format::text) route = route.with("geometry", "wkb");
  Json versions = bench.server().list(route);
  const std::size_t first = versions.size() - std::min(versions.size(), limit);
  std::vector<Row> rows{{"VERSION", "TIME", "AUTHOR", "MESSAGE", "CHANGE"}};
  for (std::size_t index = versions.size(); index-- > first;) {
    const Json& each = versions[index];
    rows.push_back(
        {textOf(each, "version"), shortTime(textOf(each, "created")), textOf(each, "author"),
         each.at("status") == "effective" ? textOf(each, "message") : '(' + textOf(each, "status") + ')',
         stepBetween(index == 0 ? nullptr : &versions[index - 1], each)});
  }
  bench.report().table(std::move(rows));
  versions.erase(versions.begin(), versions.begin() + static_cast<std::ptrdiff_t>(first));
  bench.report().answerList(versions);
}

}  // namespace tranca::client
