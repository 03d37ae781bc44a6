#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "tranca/model/audit/history.hpp"
#include "tranca/versioning/store.hpp"

namespace tranca::workspace {

/// H6: says which data of a history a lock reads, and which a check-in writes.
///
/// A file is one datum. A dataset is many, so that work on different features does not conflict: its state,
/// all its features, each layer, each schema, each area that was ever locked, and each feature.
class DataMap {
 public:
  explicit DataMap(versioning::Store& store) : store_(store), datasets_(store.layers.datasets()) {}

  bool isDataset(ObjectId object) const { return std::ranges::binary_search(datasets_, object); }
  /// Its path, attributes, content and components.
  audit::Datum stateOf(ObjectId object);
  std::vector<audit::Datum> readBy(ObjectId object, const std::optional<Region>& region);

  /// Adds what a commit did to a dataset. Call it only when all the locks have been seen.
  void addWrites(ObjectId dataset, CommitNumber commit, audit::Node node, std::vector<audit::Operation>& to);

  /// For each datum.
  const std::vector<ObjectId>& objects() const { return objects_; }

 private:
  using Corners = std::array<double, 4>;

  struct LayerData {
    audit::Datum whole = 0;
    audit::Datum schema = 0;
    std::unordered_map<FeatureId, audit::Datum> features;
    std::map<Corners, audit::Datum> areas;
    std::multimap<CommitNumber, audit::Datum> changedAreas;
  };

  template <class Map>
  audit::Datum datumIn(Map& map, const typename Map::key_type& key, ObjectId object);
  LayerData& dataOf(const versioning::LayerRecord& layer);
  audit::Datum areaOf(const versioning::LayerRecord& layer, const Box& box);
  bool changesState(ObjectId dataset, CommitNumber commit) const;

  versioning::Store& store_;
  std::vector<ObjectId> datasets_;
  std::vector<ObjectId> objects_;
  std::unordered_map<ObjectId, audit::Datum> states_;
  std::unordered_map<ObjectId, audit::Datum> contents_;
  std::unordered_map<versioning::LayerId, LayerData> layers_;
};

}  // namespace tranca::workspace
