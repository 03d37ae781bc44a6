#pragma once

#include <functional>

#include "tranca/versioning/gis/records.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// Layers, their schemas and their reserved ids.
class LayerStore {
 public:
  explicit LayerStore(Database& database) : database_(database) {}

  LayerRecord insert(ObjectId object, const std::string& name);
  /// Stores its counters.
  void update(const LayerRecord& layer);
  /// Whatever the letter case.
  std::optional<LayerRecord> find(ObjectId object, const std::string& name);
  LayerRecord get(LayerId id);
  /// Oldest first.
  std::vector<LayerRecord> of(ObjectId object);
  /// The objects that have had a layer in any workspace, ascending.
  std::vector<ObjectId> datasets();
  /// Only those from `first` to `last`.
  std::vector<ObjectId> datasets(ObjectId first, ObjectId last);

  /// Without a schema, it drops the layer.
  SchemaId insertSchema(LayerId layer, ChangesetId changeset, Revision revision, const LayerSchema* schema);
  LayerSchema schema(SchemaId id);
  /// Those that are not discarded, newest first.
  std::vector<SchemaRow> schemasOf(LayerId layer);
  bool hasSchemas(ChangesetId changeset, Revision after = {});
  void moveSchemas(ChangesetId from, Revision after, ChangesetId to);

  void insertRange(LayerId layer, IdRange range, const UserName& owner);
  /// For whom an id is reserved.
  std::optional<UserName> ownerOf(LayerId layer, FeatureId id);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
