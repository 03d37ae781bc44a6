#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/gis/feature.hpp"

struct sqlite3;

namespace tranca::client {

/// A layer as a file has it.
struct FileLayer {
  std::string name;
  LayerSchema schema;
  bool hasIds = false;  ///< Whether it has an integer primary key. If not, features are numbered from 1.
};

using FeatureVisitor = std::function<void(FeatureId, Feature&)>;

/// G9: a GeoPackage, opened with that driver alone. GDAL reads and makes its tables; rows go through SQL on
/// GDAL's connection, because GDAL would round times and turn a value of the wrong type into 0.
/// All that happens between opening and commit() is one SQLite transaction, which sees the -wal file.
/// Throws `invalid_request` for a damaged file or a value that does not fit its column, and `io_error` for
/// a file that cannot be written or that another program keeps locked.
class GeoPackage {
 public:
  enum class Access { read, update, create };

  /// `update` takes the write lock at once. `create` needs a name that is free; any extension will do.
  GeoPackage(const std::filesystem::path& file, Access access);
  GeoPackage(const GeoPackage&) = delete;
  GeoPackage& operator=(const GeoPackage&) = delete;
  /// Undoes what was not committed.
  ~GeoPackage();

  /// Feature and attribute tables, in the file's order.
  std::vector<FileLayer> layers() const;
  /// In the order of their ids. Values are those of `layer.schema`, whose fields the table must have.
  void forEach(const FileLayer& layer, const FeatureVisitor& visit) const;
  std::optional<Feature> find(const FileLayer& layer, FeatureId id) const;

  /// Gets its spatial index at commit(). layers() then gives asGeoPackageHolds(schema).
  FileLayer addLayer(const std::string& name, const LayerSchema& schema);
  void dropLayer(const std::string& name);
  /// Inserts or replaces. Keeps the spatial index, the extent and the count of features true.
  void put(const FileLayer& layer, FeatureId id, const Feature& feature);
  void erase(const FileLayer& layer, FeatureId id);
  /// The last call. The file is complete once the object is destroyed.
  void commit();

  /// For SQL of one's own in the same transaction, such as on sqlite_sequence.
  sqlite3* connection() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// What reading gives back after writing: `time` is text, only text has a width, and a title that repeats
/// the layer's name is none.
LayerSchema asGeoPackageHolds(const std::string& layer, LayerSchema schema);
/// SQLite stores NaN as null, and -0.0 as 0.0.
Feature asGeoPackageHolds(Feature feature);

}  // namespace tranca::client
