#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/gis/feature.hpp"
#include "tranca/model/page.hpp"
#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

/// At most one of the two.
struct FeatureFilter {
  std::optional<Box> box;  ///< The features whose geometry meets it.
  /// A layer's mark, from any workspace: every feature that may differ from then, deleted ones too.
  std::optional<std::string> since;
};

/// The reads of one state of a dataset; from WorkspaceReader. Throws `not_found` or `invalid_request`.
class DatasetReader {
 public:
  DatasetReader(View view, Version version) : view_(std::move(view)), version_(std::move(version)) {}

  const Version& version() const { return version_; }
  /// In the order of their creation.
  std::vector<Layer> layers() const;
  Layer layer(const std::string& name) const;

  /// By id.
  Page<FeatureVersion> features(const std::string& layer, const FeatureFilter& filter = {},
                                const PageRequest& page = {}) const;
  FeatureVersion feature(const std::string& layer, FeatureId id) const;
  /// Oldest first, each in its own schema (G6); also of a deleted feature.
  Page<FeatureVersion> history(const std::string& layer, FeatureId id, const PageRequest& page = {}) const;

  /// What this state was made from: the parent workspace's, or in public the version before. It may be empty.
  DatasetReader predecessor() const;
  /// What leads from `before` to this state, by layer and id. It costs what changed.
  Page<FeatureChange> differenceFrom(const DatasetReader& before,
                                     const std::optional<std::string>& layer = {},
                                     const PageRequest& page = {}) const;

 private:
  View view_;
  Version version_;
};

}  // namespace tranca::workspace
