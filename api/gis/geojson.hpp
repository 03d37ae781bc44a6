#pragma once

#include "tranca/api/json/reader.hpp"
#include "tranca/api/json/writer.hpp"
#include "tranca/model/gis/geometry.hpp"

namespace tranca::api {

// GeoJSON geometry goes straight to and from WKB: GDAL's own conversion rounds, builds a tree of the
// text, and guesses at what is malformed.

/// A GeoJSON geometry, or null.
Geometry readJson(JsonValue value, As<Geometry> type);
/// The same, but without a `type` it has that of `patched`, as in a merge patch.
Geometry readGeoJson(JsonValue value, const Geometry& patched);

/// Every digit is kept. Curves become lines, triangles polygons, and M is dropped.
void writeJson(JsonWriter& json, const Geometry& geometry);

/// With lines in place of its curves.
Geometry linearised(const Geometry& geometry);

}  // namespace tranca::api
