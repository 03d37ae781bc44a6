#pragma once

#include <vector>

#include "tranca/client/gis/files/geopackage/geopackage.hpp"
#include "tranca/client/gis/working/store/header.hpp"

namespace tranca::client {

/// How another schema of a layer relates to the tracked one.
struct SchemaMatch {
  /// The other one, with serials: those of the tracked fields where the values carry over, else new ones.
  LayerSchema schema;
  int lastSerial = 0;
  std::vector<Field> added;  ///< A field whose type does not just widen is both lost and added.
  std::vector<Field> lost;
  bool reshaped = false;  ///< A field has another type or width, or the geometry or its coordinate system.

  bool changed() const { return reshaped || !added.empty() || !lost.empty(); }
};

/// For the schema that the server has now.
SchemaMatch matchServer(const TrackedLayer& tracked, LayerSchema schema);

/// For a table of the GeoPackage, as the server should get it, with the fields in the table's order. What a
/// GeoPackage cannot express, or a tool rewrites unasked, stays as tracked.
SchemaMatch matchTable(const TrackedLayer& tracked, const FileLayer& table);

}  // namespace tranca::client
