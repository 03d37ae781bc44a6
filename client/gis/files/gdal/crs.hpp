#pragma once

#include <memory>
#include <optional>
#include <string>

#include "tranca/model/gis/schema.hpp"

namespace tranca::client {

struct ReleaseSpatialReference {
  void operator()(void* reference) const;
};
/// Owns an OGRSpatialReferenceH, in which x is east.
using SpatialReference = std::unique_ptr<void, ReleaseSpatialReference>;

/// Null for none.
SpatialReference spatialReferenceOf(const std::optional<CoordinateSystem>& crs);

/// From an OGRSpatialReferenceH, which may be null. A known system gets its EPSG code and spelling, however
/// the file spelled it.
std::optional<CoordinateSystem> coordinateSystemOf(void* reference);

/// From "EPSG:2193", an OGC URN or URL of that kind, or WKT. Nothing is fetched. Nothing if it is unknown.
std::optional<CoordinateSystem> coordinateSystemNamed(const std::string& text);

/// EPSG:4326
CoordinateSystem wgs84();

/// Whether its coordinates are longitude and latitude.
bool isGeographic(const CoordinateSystem& crs);

/// Whatever their names, dialect of WKT and order of axes.
bool sameSpatialReference(void* a, void* b);

/// For messages: its id, else its name, or "none".
std::string nameOfSystem(const std::optional<CoordinateSystem>& crs);

}  // namespace tranca::client
