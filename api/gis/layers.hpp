#pragma once

#include <vector>

#include "tranca/api/json/reader.hpp"
#include "tranca/api/json/writer.hpp"
#include "tranca/model/gis/feature.hpp"
#include "tranca/model/page.hpp"

namespace tranca::api {

// Layers and their schemas, as api/openapi/parts/datasets.json has them.

LayerSchema readJson(JsonValue value, As<LayerSchema> type);
void writeJson(JsonWriter& json, const Layer& layer);
/// One page of a list, in the given order.
JsonWriter pageOfLayers(const std::vector<Layer>& layers, const PageRequest& page);

}  // namespace tranca::api
