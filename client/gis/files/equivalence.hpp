#pragma once

#include <optional>

#include "tranca/model/gis/feature.hpp"

namespace tranca::client {

// G10: what is only spelled differently is no change.

/// Whatever their names, dialect of WKT and order of axes. Loads GDAL only if ids and text both differ.
bool sameCoordinateSystem(const std::optional<CoordinateSystem>& a, const std::optional<CoordinateSystem>& b);

/// Equal, but for the spelling of the coordinate system.
bool sameSchema(const LayerSchema& a, const LayerSchema& b);

/// The one spelling of a value: "12:00:00.500+00:00" is "12:00:00.5Z". Only times and JSON have several.
Value plainSpelling(FieldType type, Value value);

/// Equal, but for the spelling of times. Both have the values of `schema`.
bool sameFeature(const LayerSchema& schema, const Feature& a, const Feature& b);

}  // namespace tranca::client
