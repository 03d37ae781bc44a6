#pragma once

#include <nlohmann/json_fwd.hpp>

#include "tranca/model/gis/geometry.hpp"

namespace tranca::client {

/// A third number of a position is Z, and a fourth is M. Throws `invalid_request` with half a sentence.
Geometry geometryOfGeoJson(const nlohmann::ordered_json& geometry);

}  // namespace tranca::client
