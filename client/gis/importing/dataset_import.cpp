#include "tranca/client/gis/importing/dataset_import.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/gis/working/working_copies.hpp"
#include "tranca/client/output/text.hpp"
#include "tranca/client/references/names.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/formats/input/encoding.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {

DatasetImport::DatasetImport(Workbench& bench, std::string path)
    : bench_(&bench), path_(std::move(path)), object_(bench.view().objectAt(path_)) {
  if (!object_) {
    requireStorableNames(bench.state(), {path_});
    return;
  }
  const Json version = bench.server().get(bench.workspace() / "objects" / *object_);
  if (!version.value("dataset", false)) {
    refuse(ErrorCode::wrongKind,
           "'{}' is stored as a plain file, and cannot become a dataset. Give another path with --as.",
           path_);
  }
  unpublished_ = version.at("version") == 1 && version.at("status") != "effective";
  stored_ = remote().layers();
}

RemoteDataset DatasetImport::remote() const {
  return {bench_->server(), bench_->workspace() / "objects" / *object_};
}

std::optional<Layer> DatasetImport::layerCalled(const std::string& name) const {
  if (!formats::isUtf8(name)) return std::nullopt;
  const auto found = std::ranges::find_if(
      stored_, [&](const Layer& layer) { return foldCase(layer.name) == foldCase(name); });
  return found == stored_.end() ? std::nullopt : std::optional{*found};
}

std::optional<LayerSchema> DatasetImport::likelyLayer(const std::filesystem::path& file,
                                                      const std::string& layer) const {
  if (const auto named = layerCalled(layer.empty() ? file.stem().string() : layer)) return named->schema;
  return layer.empty() && stored_.size() == 1 ? std::optional{stored_.front().schema} : std::nullopt;
}

void DatasetImport::plan(const Source& source, MatchOptions options) {
  const auto keyed = [&](const SourceLayer& layer) { return hasKey(layer, options.key); };
  if (!options.key.empty() && std::ranges::none_of(source.layers, keyed)) {
    std::vector<std::string> names;
    for (const Field& field : source.layers.front().schema.fields) names.push_back(field.name);
    source.reject("it has no field '{}'. Give --key one of: {}.", options.key, listed(names));
  }
  options.unpublished = unpublished_;
  options.newDataset = !object_;
  if (object_) {
    saveDatasetEdits(*bench_, *object_);
    stored_ = remote().layers();
  }
  for (const SourceLayer& layer : source.layers) planLayer(source, layer, options);
}

void DatasetImport::planLayer(const Source& source, const SourceLayer& layer, const MatchOptions& options) {
  std::optional<Layer> stored = layerCalled(layer.name);
  // People call the next state of roads.shp roads_v2.shp.
  const bool renamed = !stored && stored_.size() == 1 && source.layers.size() == 1 &&
                       source.options.layer.empty() && source.format != VectorFormat::geoPackage &&
                       geometryFits(layer, stored_.front().schema) &&
                       (layer.schema.geometry || !stored_.front().schema.geometry);
  if (renamed) stored = stored_.front();
  try {
    if (!formats::isUtf8(layer.name))
      refuse(ErrorCode::invalidRequest, "The name of the layer is not UTF-8.");
    if (!stored) requireLayerName(layer.name);
  } catch (const Error& error) {
    source.reject("{} --layer names the layer of a file that has one.", error.what());
  }
  const std::optional<RemoteDataset> dataset = stored ? std::optional{remote()} : std::nullopt;
  const LayerImport& planned =
      imports_.emplace_back(source, layer, stored, dataset ? &*dataset : nullptr, options);
  const ImportCounts& counts = planned.counts();
  // Without a name in common, only the features can vouch for it. An import that was cut short deletes none.
  if (renamed && counts.deleted > 0 && counts.unchanged + counts.filled + counts.updated == 0) {
    source.reject(
        "it has neither the name of the dataset's layer nor any of its features. Give --layer {} to "
        "replace those, or --layer {} to add a layer.",
        shellWord(stored->name), shellWord(layer.name));
  }
}

void DatasetImport::lockChangingSchemas() {
  Json items = Json::array();
  for (const LayerImport& layer : imports_) {
    if (layer.changesSchema() && !layer.isNew())
      items.push_back({{"object", toString(*object_)}, {"mode", "derive"}, {"layer", layer.name()}});
  }
  if (!items.empty()) bench_->server().post(ensureTransaction(*bench_) / "checkout", {{"items", items}});
}

void DatasetImport::sendWithEarlyCopy() {
  std::vector<Layer> layers;
  layers.reserve(imports_.size());
  for (const LayerImport& import : imports_) layers.push_back(import.define(remote()));
  Entry entry;
  entry.object = *object_;
  entry.path = path_;
  earlyCopy_.emplace(bench_->folder(), std::move(entry), layers,
                     [this](const std::string& layer, const Incoming::Visitor& visit) {
                       std::ranges::find(imports_, layer, &LayerImport::name)->forEachFirstVersion(visit);
                     });
  try {
    std::vector<std::string> marks;
    marks.reserve(layers.size());
    for (const LayerImport& import : imports_) marks.push_back(import.send(remote(), layers[marks.size()]));
    // Without a mark, another program has written to the layer meanwhile.
    std::ranges::count(marks, "") == 0 ? earlyCopy_->confirm(marks) : earlyCopy_.reset();
  } catch (...) {
    // Its thread reads the source, which need not outlive this call.
    earlyCopy_.reset();
    throw;
  }
}

void DatasetImport::apply() {
  if (std::ranges::none_of(imports_, &LayerImport::changesAnything)) return;
  ensureTransaction(*bench_);
  // A folder that has only an area fetches that.
  const bool copiesEarly = !object_ && !bench_->state().area;
  if (!object_) {
    const Json created =
        applyBatch(*bench_, Json::array({{{"op", "create"}, {"path", path_}, {"dataset", true}}}));
    object_ = objectFrom(created.at(0).at("object"));
  }
  lockChangingSchemas();
  try {
    if (copiesEarly) return sendWithEarlyCopy();
    for (const LayerImport& layer : imports_) layer.send(remote(), layer.define(remote()));
  } catch (Failure& failure) {
    failure.setHint(
        failure.is(ErrorCode::alreadyExists)
            ? "If the file's ids are not the dataset's, import it with --key FIELD or --by-content."
            : "Part of the import may be saved in your workspace. Run it again to complete it.");
    throw;
  }
}

std::vector<std::string> DatasetImport::otherLayers() const {
  std::vector<std::string> names;
  for (const Layer& layer : stored_) {
    if (std::ranges::count(imports_, layer.name, &LayerImport::name) == 0) names.push_back(layer.name);
  }
  return names;
}

}  // namespace tranca::client
