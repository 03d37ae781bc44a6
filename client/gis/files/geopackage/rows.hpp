#pragma once

#include <set>
#include <string>

#include "tranca/client/gis/files/geopackage/geopackage.hpp"
#include "tranca/client/gis/files/geopackage/statement.hpp"

namespace tranca::client {

/// Selects the id, the fields and the geometry, as featureInRow() expects them.
std::string selectionOf(const FileLayer& layer);
/// Throws `invalid_request`, naming the feature and the field, for a value that its column cannot hold.
Feature featureInRow(const SqlStatement& row, const FileLayer& layer, FeatureId id);

/// Writes the rows of one table.
class RowWriter {
 public:
  RowWriter(sqlite3* connection, FileLayer layer);

  void put(FeatureId id, const Feature& feature);
  void erase(FeatureId id);
  /// Makes the GeoPackage's own tables tell of what was written.
  void finish();

 private:
  void bindRow(SqlStatement& statement, FeatureId id, const Feature& feature) const;
  void declareGeometries();

  sqlite3* connection_;
  FileLayer layer_;
  std::int32_t systemId_ = 0;
  SqlStatement insert_;
  SqlStatement update_;
  SqlStatement exists_;
  SqlStatement delete_;
  std::optional<Box> extent_;
  std::set<GeometryKind> kinds_;
  bool z_ = false;
  bool m_ = false;
};

}  // namespace tranca::client
