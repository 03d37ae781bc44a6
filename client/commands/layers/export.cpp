#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/files/writing/staged_export.hpp"
#include "tranca/client/gis/remote/remote_dataset.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

void noteUnsavedEdits(Workbench& bench, ObjectId dataset) {
  if (!bench.inFolder()) return;
  const auto entry = bench.state().entries.find(dataset);
  if (entry != bench.state().entries.end() &&
      Survey(bench.folder()).conditionOf(entry->second) == Condition::edited)
    note("'{}' has edits that are not saved, and so not exported. 'tranca save' saves them.",
         entry->second.path);
}

Route datasetToExport(const Arguments& given, Workbench& bench) {
  const auto at = given.number("--at", 0);
  const auto version = given.number("--version");
  if (at && version) fail(Fault::usage, "--at and --version exclude each other. Give one.");
  settle(bench);
  const std::string typed = given.text("PATH");
  const Route workspace =
      at ? bench.workspace(workspaceOf(std::nullopt)).with("at", std::to_string(*at)) : bench.workspace();
  // The dataset may have had this path only then, or may have it only now.
  const auto then = at ? View(bench.server(), workspace).objectAt(bench.projectPath(typed)) : std::nullopt;
  const ObjectId dataset = then ? *then : objectNamed(bench, typed);
  const Route object = workspace / "objects" / dataset;
  if (!bench.server().get(object).value("dataset", false))
    refuse(ErrorCode::wrongKind, "'{}' is a plain file. 'tranca layer import' makes a dataset.", typed);
  if (!at && !version) noteUnsavedEdits(bench, dataset);
  return version ? object.with("version", std::to_string(*version)) : object;
}

std::vector<Layer> layersToExport(const Arguments& given, const RemoteDataset& dataset, VectorFormat format) {
  std::vector<Layer> layers = dataset.layers();
  if (layers.empty()) refuse(ErrorCode::notFound, "'{}' has no layer. Import one first.", given.text("PATH"));
  std::vector<std::string> names;
  names.reserve(layers.size());
  for (const Layer& layer : layers) names.push_back(layer.name);
  if (const auto wanted = given.find("--layer")) {
    std::erase_if(layers, [&](const Layer& layer) { return foldCase(layer.name) != foldCase(*wanted); });
    if (layers.empty())
      refuse(ErrorCode::notFound, "'{}' has no layer '{}'. Give --layer one of: {}.", given.text("PATH"),
             *wanted, listed(names));
  }
  if (layers.size() > 1 && format != VectorFormat::geoPackage)
    refuse(ErrorCode::invalidRequest,
           "A {} file holds one layer. Export to a .gpkg, or give --layer one of: {}.", nameOf(format),
           listed(names));
  return layers;
}

void requireFreeTarget(Workbench& bench, const std::filesystem::path& target, bool force) {
  for (const std::filesystem::path& file : filesReplacedBy(target)) {
    const auto isTracked = [&](const auto& entry) {
      std::error_code ignored;
      return std::filesystem::equivalent(file, bench.folder().root() / entry.second.path, ignored) &&
             (!entry.second.writable() || lowerCase(file.extension()) == ".gpkg");
    };
    if (bench.inFolder() && std::ranges::any_of(bench.state().entries, isTracked))
      fail(Fault::localChanges,
           "'{}' is tracked, and is a GeoPackage or not checked out. Export to another file.", file.string());
    if (!force)
      refuse(ErrorCode::alreadyExists, "'{}' exists. Give another name, or --force to replace it.",
             file.string());
  }
  // SQLite would apply such a file to the new database.
  for (const char* suffix : {"-wal", "-journal"}) {
    if (std::filesystem::exists(target.string() + suffix))
      fail(Fault::localChanges, "Another program has '{}' open. Close it there, or give another name.",
           target.string());
  }
}

SourceLayer fetchLayer(const RemoteDataset& dataset, const Layer& layer, ScratchFolder& scratch,
                       bool& numberedByRow) {
  SourceLayer fetched{{layer.name, layer.schema, true}, Spool(scratch)};
  dataset.forEach(layer, {}, [&](FeatureVersion& feature) {
    fetched.features.append(feature.id, feature.state);
    numberedByRow = numberedByRow && std::cmp_equal(feature.id.value, fetched.features.size());
  });
  fetched.features.finish();
  return fetched;
}

/// Tells of each, and refuses unless they are accepted.
Json acceptLosses(const std::vector<Loss>& losses, VectorFormat format, bool force) {
  Json list = Json::array();
  std::string all;
  for (const Loss& loss : losses) {
    list.push_back({{"layer", loss.layer}, {"detail", loss.detail}});
    all += fmt::format("{}{}", all.empty() ? "" : "; ", loss.detail);
    if (force) note("Lost from '{}': {}.", loss.layer, loss.detail);
  }
  if (force || losses.empty()) return list;
  throw Failure("would_lose",
                fmt::format("Nothing is written, because {} would lose this: {}. {} --force to accept that.",
                            nameOf(format), all,
                            format == VectorFormat::geoPackage ? "Give" : "Export to a .gpkg, or give"),
                Json{{"losses", list}}.dump());
}

void exportLayers(const Arguments& given, Workbench& bench) {
  const std::filesystem::path target = given.text("FILE");
  const VectorFormat format = formatOfFile(target);
  const RemoteDataset dataset(bench.server(), datasetToExport(given, bench));
  const std::vector<Layer> layers = layersToExport(given, dataset, format);
  requireFreeTarget(bench, target, given.has("--force"));
  ScratchFolder scratch(std::filesystem::absolute(target).parent_path());
  std::vector<SourceLayer> fetched;
  Json written = Json::array();
  std::size_t features = 0;
  bool numberedByRow = true;
  for (const Layer& layer : layers) {
    const std::size_t count =
        fetched.emplace_back(fetchLayer(dataset, layer, scratch, numberedByRow)).features.size();
    written.push_back({{"name", layer.name}, {"features", count}});
    features += count;
  }
  const StagedExport staged(fetched, target, scratch);
  const Json losses = acceptLosses(staged.losses(), format, given.has("--force"));
  staged.publish();
  bench.report().line("Exported {} to {}.", counted(features, "feature"), target.string());
  if (!numberedByRow && format != VectorFormat::geoPackage && format != VectorFormat::geoJson)
    note("{} has no place for the ids of features. GeoPackage and GeoJSON keep them.", nameOf(format));
  bench.report().answer(
      {{"file", target.string()}, {"features", features}, {"layers", written}, {"losses", losses}});
}

}  // namespace

Commands layerExportCommands() {
  return {{"layer export",
           "Write a dataset, as your workspace has it, in the format of a file's extension",
           {{"PATH", "The dataset"},
            {"FILE", "A new .gpkg, .shp, .zip, .fgb, .geojson or .csv file"},
            {"[--layer NAME]", "Only this layer"},
            {"[--at COMMIT]", "As public had it after this commit"},
            {"[--version N]", "This version of it"},
            {"[--force]", "Accept what the format loses, and replace FILE if it exists"}},
           {"layer export roads.gpkg roads.geojson",
            "layer export transit.gpkg stops.csv --layer stops --version 3"},
           exportLayers}};
}

}  // namespace tranca::client
