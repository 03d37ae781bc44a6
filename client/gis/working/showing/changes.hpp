#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

// Differences and histories of datasets, down to the feature and field.

/// Which two states of a dataset to compare. With none of the first three: the file with its bases.
struct DatasetComparison {
  std::optional<std::int64_t> from;
  std::optional<std::int64_t> to;
  bool withParent = false;
  std::string layer;  ///< Empty for all.
};

/// `{object, path, dataset, schemas, features}`, the last with the items of the API's `difference`.
Json compareDataset(Workbench& bench, ObjectId object, const DatasetComparison& comparison);

void reportDatasetDifference(const Json& difference, Report& report);

/// The changed features as a FeatureCollection, whose properties `_change`, `_layer` and `_fields` say what
/// happened. A deleted feature has its last state.
Json differenceAsGeoJson(Workbench& bench, const Json& difference);

/// `features` with the name of their coordinate system, where it has one and is not GeoJSON's own.
Json featureCollection(Json features, const std::optional<CoordinateSystem>& crs);

/// The newest `limit` versions of a feature, with the fields that each changed.
void reportFeatureHistory(Workbench& bench, ObjectId object, const Region& feature, std::size_t limit);

}  // namespace tranca::client
