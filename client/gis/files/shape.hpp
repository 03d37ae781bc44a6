#pragma once

#include <string>
#include <vector>

#include "tranca/model/gis/geometry.hpp"

namespace tranca::client {

/// A geometry taken apart, for the text formats: GDAL's own writers round coordinates.
struct Shape {
  GeometryType type;
  std::vector<double> coordinates;  ///< Of a point or a line, vertex after vertex. An empty point has none.
  std::vector<Shape> parts;         ///< Of the other kinds. A ring is a LineString.

  /// Not for null.
  static Shape of(const Geometry& geometry);
  Geometry geometry() const;

  std::size_t dimensions() const { return 2U + (type.z ? 1U : 0U) + (type.m ? 1U : 0U); }
  bool hasVertices() const;
};

/// ISO well-known text that reads back to the bit.
std::string wktOfShape(const Shape& shape);

/// A Shapefile knows no collection of one line or polygon, and prescribes the direction of rings. Geometries
/// that differ only in that have the same result.
Geometry asShapefileHolds(const Geometry& geometry);

/// A line or polygon as a collection of one; anything else as it is.
Geometry asMultipart(const Geometry& geometry);

}  // namespace tranca::client
