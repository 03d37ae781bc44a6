#pragma once

#include <map>
#include <memory>

#include "tranca/versioning/gis/records.hpp"
#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

using versioning::Berth;
using versioning::Changeset;
using versioning::FeatureRow;
using versioning::LayerId;
using versioning::LayerRecord;
using versioning::Revision;
using versioning::SchemaId;

/// W2 for one layer: of each feature, the row with the highest number among the changesets on the way up to
/// public, unless a copy or loan overlays it. The schema and the overlays are read once; features are live.
class LayerView {
 public:
  LayerView(View view, LayerRecord record);

  const View& view() const { return view_; }
  const LayerRecord& record() const { return record_; }
  /// False for a layer that is dropped here, or was made elsewhere.
  bool exists() const { return schemaId_.has_value(); }
  std::optional<SchemaId> schemaId() const { return schemaId_; }
  std::shared_ptr<const LayerSchema> schema() const { return schemaOf(schemaId_.value()); }
  std::shared_ptr<const LayerSchema> schemaOf(SchemaId id) const;
  /// The workspace's copies and loans of the layer, if the view shows them.
  const std::vector<Changeset>& overlays() const { return overlays_; }
  /// The changesets that it shows and that are not public.
  std::vector<Changeset> unpublished() const;
  Layer describe() const;

  bool shows(const Berth& berth) const;
  /// It can be a deletion.
  std::optional<FeatureRow> current(FeatureId id) const;
  /// Nothing for a feature that is deleted or unknown, or whose layer is.
  std::optional<FeatureVersion> live(FeatureId id) const;
  /// In the present schema.
  FeatureVersion versionOf(const FeatureRow& row) const;
  /// In its own schema, with who wrote it.
  FeatureVersion historicVersionOf(const FeatureRow& row) const;

 private:
  FeatureVersion storedVersionOf(const FeatureRow& row) const;

  View view_;
  LayerRecord record_;
  std::optional<SchemaId> schemaId_;
  std::vector<Changeset> overlays_;
  mutable std::map<SchemaId, std::shared_ptr<const LayerSchema>> schemas_;
};

/// The layers that a view has, oldest first.
std::vector<LayerView> layersOf(const View& view, ObjectId dataset);
/// Throws `not_found`.
LayerView layerNamed(const View& view, const Version& dataset, const std::string& name);
/// Throws `wrong_kind` unless the version is one of a dataset.
Version requireDataset(Version version);

}  // namespace tranca::workspace
