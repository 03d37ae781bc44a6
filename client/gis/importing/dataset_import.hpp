#pragma once

#include "tranca/client/gis/importing/layer_import.hpp"
#include "tranca/client/gis/working/updating/early_copy.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// The import of one file into the dataset at one path of the folder's workspace.
class DatasetImport {
 public:
  /// Throws unless a dataset is at `path` or can be made there.
  DatasetImport(Workbench& bench, std::string path);

  std::optional<ObjectId> object() const { return object_; }
  /// The schema of the layer called `layer`, or for "" of the one that `file` is probably a new state of.
  std::optional<LayerSchema> likelyLayer(const std::filesystem::path& file, const std::string& layer) const;

  /// Works out the difference. Writes nothing but the folder's unsaved edits of the dataset.
  void plan(const Source& source, MatchOptions options);
  /// Begins a transaction and takes locks only if there is a difference.
  void apply();

  const std::vector<LayerImport>& layers() const { return imports_; }
  /// Those that the dataset has and the file lacks. They stay.
  std::vector<std::string> otherLayers() const;

 private:
  RemoteDataset remote() const;
  std::optional<Layer> layerCalled(const std::string& name) const;
  void planLayer(const Source& source, const SourceLayer& layer, const MatchOptions& options);
  void lockChangingSchemas();
  void sendWithEarlyCopy();

  Workbench* bench_;
  std::string path_;
  std::optional<ObjectId> object_;
  bool unpublished_ = true;
  std::vector<Layer> stored_;
  std::vector<LayerImport> imports_;
  std::optional<EarlyCopy> earlyCopy_;
};

}  // namespace tranca::client
