#include "tranca/client/gis/working/edits/schema_match.hpp"

#include <utility>

#include "tranca/client/gis/files/equivalence.hpp"

namespace tranca::client {

SchemaMatch matchServer(const TrackedLayer& tracked, LayerSchema schema) {
  const LayerSchema& before = tracked.schema;
  SchemaMatch match{.lastSerial = tracked.lastSerial, .lost = before.fields};
  for (Field& field : schema.fields) {
    const auto index = before.indexOf(field.name);
    match.reshaped = match.reshaped || (index && before.fields[*index] != field);
    if (index && widens(before.fields[*index].type, field.type)) {
      field.serial = before.fields[*index].serial;
      std::erase(match.lost, before.fields[*index]);
    } else {
      field.serial = ++match.lastSerial;
      match.added.push_back(field);
    }
  }
  match.reshaped =
      match.reshaped || schema.geometry != before.geometry || !sameCoordinateSystem(schema.crs, before.crs);
  match.schema = std::move(schema);
  return match;
}

SchemaMatch matchTable(const TrackedLayer& tracked, const FileLayer& table) {
  const LayerSchema held = asGeoPackageHolds(tracked.name, tracked.schema);
  LayerSchema schema = tracked.schema;
  schema.fields = table.schema.fields;
  for (Field& field : schema.fields) {
    const auto index = held.indexOf(field.name);
    if (!index) continue;
    const Field& known = held.fields[*index];
    // Only an extension marks text as JSON, and many tools drop it.
    if (known == field || (known.type == FieldType::json && field.type == FieldType::text))
      field = tracked.schema.fields[*index];
  }
  if (table.schema.geometry != held.geometry) schema.geometry = table.schema.geometry;
  if (!sameCoordinateSystem(table.schema.crs, held.crs)) schema.crs = table.schema.crs;
  return matchServer(tracked, std::move(schema));
}

}  // namespace tranca::client
