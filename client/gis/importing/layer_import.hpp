#pragma once

#include "tranca/client/gis/importing/matching.hpp"
#include "tranca/client/gis/importing/merged_schema.hpp"
#include "tranca/client/gis/remote/remote_dataset.hpp"
#include "tranca/client/gis/working/updating/incoming.hpp"

namespace tranca::client {

/// How features are told apart, where the user says.
struct MatchOptions {
  std::string key;
  bool byContent = false;
  /// Nothing of the dataset is checked in, so no id can have belonged to another feature.
  bool unpublished = true;
  /// The import makes the dataset, so every id is free.
  bool newDataset = false;
};

struct ImportCounts {
  std::size_t inserted = 0;
  std::size_t updated = 0;
  std::size_t deleted = 0;
  std::size_t filled = 0;  ///< Changed only by a value in a field that the import adds.
  std::size_t unchanged = 0;
};

/// G10: the difference between one layer of a file and of a dataset. It depends on nothing but those two, so
/// an import that was cut short is completed by another.
class LayerImport {
 public:
  /// Works out the difference, and writes nothing. `dataset` is null only if `stored` is absent.
  LayerImport(const Source& source, const SourceLayer& layer, std::optional<Layer> stored,
              const RemoteDataset* dataset, const MatchOptions& options);

  const std::string& name() const { return stored_ ? stored_->name : layer_->name; }
  bool isNew() const { return !stored_; }
  const MergedSchema& merged() const { return merged_; }
  const ImportCounts& counts() const { return counts_; }
  bool changesSchema() const { return !merged_.steps().empty(); }
  bool changesAnything() const {
    return changesSchema() || counts_.inserted + counts_.updated + counts_.deleted > 0;
  }

  /// The caller holds the layer's lock if the schema of a stored layer changes.
  /// Returns the layer as it is then; with a mark only if it is new.
  Layer define(const RemoteDataset& dataset) const;
  /// Writes the features to what define() returned. Returns as WriteBatches::finish() does.
  std::string send(const RemoteDataset& dataset, const Layer& layer) const;
  /// For the layer of a new dataset: its features as send() has them stored. Any thread may call.
  void forEachFirstVersion(const Incoming::Visitor& visit) const;

 private:
  void chooseKey(const MatchOptions& options);
  FeaturePrint printOf(FeatureId id, Feature& feature) const;
  void printFile();
  void printStored(const RemoteDataset& dataset);
  void count();
  std::optional<FeatureId> idToInsert(std::size_t place) const;
  std::optional<FeatureWrite> writeFor(std::size_t place, Feature& feature) const;

  const Source* source_;
  const SourceLayer* layer_;
  std::optional<Layer> stored_;
  MergedSchema merged_;
  bool byId_ = false;
  std::optional<std::size_t> keyField_;
  bool keepIds_ = false;
  bool numbersRows_ = false;  ///< Whether features without an id to keep get their number in the file.
  FeaturePrints file_;
  FeaturePrints before_;
  ImportCounts counts_;
};

/// Whether --key can name this of the layer.
bool hasKey(const SourceLayer& layer, const std::string& key);

}  // namespace tranca::client
