#pragma once

#include <memory>
#include <optional>

#include "tranca/client/json.hpp"
#include "tranca/model/gis/feature.hpp"

namespace tranca::client {

// Layers and features as the API spells them. Reading throws an exception of the JSON library, or
// `bad_optional_access`, for an answer of another shape.

Layer layerFrom(const Json& layer);
/// From a feature with `wkb`.
FeatureVersion featureFrom(const Json& feature, const std::shared_ptr<const LayerSchema>& schema);
/// From `layer`, `bbox` and `feature`: nothing for a lock on a whole object.
std::optional<Region> regionFrom(const Json& record);

Json jsonOf(const LayerSchema& schema);
Json jsonOf(const Value& value, FieldType type);
Json jsonOf(const FeatureWrite& write, const LayerSchema& schema);
/// Adds those three fields to an item or a target.
void putRegion(Json& record, const Region& region);

}  // namespace tranca::client
