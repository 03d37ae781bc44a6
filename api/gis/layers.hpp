#pragma once

#include "tranca/api/json/reader.hpp"
#include "tranca/api/json/writer.hpp"
#include "tranca/model/gis/feature.hpp"

namespace tranca::api {

// Layers and their schemas, as api/openapi/datasets.json has them.

LayerSchema readJson(JsonValue value, As<LayerSchema> type);
void writeJson(JsonWriter& json, const Layer& layer);

}  // namespace tranca::api
