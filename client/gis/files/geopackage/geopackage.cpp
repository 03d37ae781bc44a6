#include "tranca/client/gis/files/geopackage/geopackage.hpp"

#include <gdal.h>
#include <ogr_api.h>
#include <strings.h>

#include <cmath>
#include <map>

#include "tranca/client/gis/files/gdal/schemas.hpp"
#include "tranca/client/gis/files/geopackage/rows.hpp"
#include "tranca/model/error.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

/// GDAL passes over a column whose declared type the standard does not list, such as NUMERIC.
void addUnlistedColumns(sqlite3* connection, FileLayer& layer) {
  LayerSchema& schema = layer.schema;
  SqlStatement columns(connection, "SELECT name, upper(type) FROM pragma_table_xinfo(?)");
  for (columns.bind(1, layer.name); columns.next();) {
    const std::string name(columns.bytes(0));
    const auto is = [&](const std::string& other) { return strcasecmp(name.c_str(), other.c_str()) == 0; };
    if (schema.indexOf(name) || (layer.hasIds && is(schema.idColumn)) ||
        (schema.geometry && is(schema.geometryColumn)))
      continue;
    const auto says = [&](const char* word) { return columns.bytes(1).find(word) != std::string_view::npos; };
    const bool real = says("REAL") || says("FLOA") || says("DOUB") || says("NUM") || says("DEC");
    schema.fields.push_back({name, says("INT") ? FieldType::int64
                                   : real      ? FieldType::float64
                                               : FieldType::text});
  }
}

FileLayer describeTable(sqlite3* connection, void* handle) {
  FileLayer layer{TRANCA_GDAL(OGR_L_GetName)(handle), schemaOfLayer(handle),
                  *TRANCA_GDAL(OGR_L_GetFIDColumn)(handle) != '\0'};
  addUnlistedColumns(connection, layer);
  if (!layer.hasIds) makeRoomForFields(layer.schema);
  SqlStatement contents(
      connection, "SELECT identifier, description FROM gpkg_contents WHERE table_name = ? COLLATE NOCASE");
  if (contents.bind(1, layer.name).next()) {
    layer.schema.title = contents.bytes(0);
    layer.schema.description = contents.bytes(1);
  }
  layer.schema = asGeoPackageHolds(layer.name, std::move(layer.schema));
  return layer;
}

/// GDAL keeps the number of features in a table of its own, which a file from another program lacks.
void recount(sqlite3* connection, const std::string& layer) {
  if (!SqlStatement(connection, "SELECT 1 FROM sqlite_master WHERE name = 'gpkg_ogr_contents'").next())
    return;
  SqlStatement count(connection, "UPDATE gpkg_ogr_contents SET feature_count = (SELECT count(*) FROM " +
                                     sqlName(layer) + ") WHERE table_name = ?");
  count.bind(1, layer).run();
}

}  // namespace

struct GeoPackage::Parts {
  std::filesystem::path file;
  GdalDataset dataset;
  sqlite3* connection = nullptr;
  bool writing = false;
  std::map<std::string, RowWriter> writers;
  std::vector<FileLayer> added;

  RowWriter& writerOf(const FileLayer& layer) {
    return writers.try_emplace(layer.name, connection, layer).first->second;
  }
  void require(OGRErr result) const {
    if (result != OGRERR_NONE) failToWrite(file, lastGdalMessage());
  }
};

GeoPackage::GeoPackage(const std::filesystem::path& file, Access access)
    : parts_(std::make_unique<Parts>(Parts{.file = file})) {
  parts_->dataset = access == Access::create
                        ? createDataset(file, Driver::geoPackage)
                        : openDataset(file, Driver::geoPackage, access == Access::update);
  parts_->connection =
      static_cast<sqlite3*>(TRANCA_GDAL(GDALGetInternalHandle)(parts_->dataset.get(), "SQLITE_HANDLE"));
  if (access == Access::read) {
    SqlStatement(connection(), "BEGIN").run();
    SqlStatement(connection(), "SELECT count(*) FROM gpkg_contents").run();
    return;
  }
  parts_->require(TRANCA_GDAL(GDALDatasetStartTransaction)(parts_->dataset.get(), 0));
  parts_->writing = true;
  SqlStatement(connection(), "DELETE FROM gpkg_contents WHERE 0").run();
}

GeoPackage::~GeoPackage() {
  parts_->writers.clear();
  if (parts_->writing) TRANCA_GDAL(GDALDatasetRollbackTransaction)(parts_->dataset.get());
}

sqlite3* GeoPackage::connection() const { return parts_->connection; }

std::vector<FileLayer> GeoPackage::layers() const {
  std::vector<FileLayer> layers;
  void* dataset = parts_->dataset.get();
  for (int index = 0; index < TRANCA_GDAL(GDALDatasetGetLayerCount)(dataset); ++index)
    layers.push_back(describeTable(connection(), TRANCA_GDAL(GDALDatasetGetLayer)(dataset, index)));
  return layers;
}

void GeoPackage::forEach(const FileLayer& layer, const FeatureVisitor& visit) const {
  SqlStatement rows(connection(), selectionOf(layer) + (layer.hasIds ? " ORDER BY 1" : ""));
  for (std::int64_t number = 1; rows.next(); ++number) {
    const FeatureId id{layer.hasIds ? rows.integer(0) : number};
    Feature feature = featureInRow(rows, layer, id);
    visit(id, feature);
  }
}

std::optional<Feature> GeoPackage::find(const FileLayer& layer, FeatureId id) const {
  SqlStatement row(connection(), selectionOf(layer) + " WHERE t." + sqlName(layer.schema.idColumn) + " = ?");
  if (!row.bind(1, id.value).next()) return std::nullopt;
  return featureInRow(row, layer, id);
}

FileLayer GeoPackage::addLayer(const std::string& name, const LayerSchema& schema) {
  FileLayer layer{name, asGeoPackageHolds(name, schema), true};
  void* handle =
      createLayer(parts_->dataset.get(), parts_->file, name, layer.schema,
                  {{"FID=" + schema.idColumn, "GEOMETRY_NAME=" + schema.geometryColumn, "SPATIAL_INDEX=NO"}});
  // GDAL makes the table only now.
  parts_->require(TRANCA_GDAL(OGR_L_SyncToDisk)(handle));
  const auto describe = [&](const char* column, const std::string& text) {
    // Titles are unique in a GeoPackage, so a second layer does without.
    SqlStatement update(
        connection(), fmt::format("UPDATE OR IGNORE gpkg_contents SET {} = ? WHERE table_name = ?", column));
    if (!text.empty()) update.bind(1, text).bind(2, name).run();
  };
  describe("identifier", schema.title);
  describe("description", schema.description);
  parts_->added.push_back(layer);
  return layer;
}

void GeoPackage::dropLayer(const std::string& name) {
  parts_->writers.erase(name);
  std::erase_if(parts_->added, [&](const FileLayer& layer) { return layer.name == name; });
  void* dataset = parts_->dataset.get();
  for (int index = 0; index < TRANCA_GDAL(GDALDatasetGetLayerCount)(dataset); ++index) {
    if (name == TRANCA_GDAL(OGR_L_GetName)(TRANCA_GDAL(GDALDatasetGetLayer)(dataset, index)))
      return parts_->require(TRANCA_GDAL(GDALDatasetDeleteLayer)(dataset, index));
  }
}

void GeoPackage::put(const FileLayer& layer, FeatureId id, const Feature& feature) {
  parts_->writerOf(layer).put(id, feature);
}

void GeoPackage::erase(const FileLayer& layer, FeatureId id) { parts_->writerOf(layer).erase(id); }

void GeoPackage::commit() {
  for (auto& [name, writer] : parts_->writers) writer.finish();
  parts_->writers.clear();
  for (const FileLayer& layer : parts_->added) {
    recount(connection(), layer.name);
    if (!layer.schema.geometry) continue;
    SqlStatement index(connection(), "SELECT CreateSpatialIndex(?, ?)");
    index.bind(1, layer.name).bind(2, layer.schema.geometryColumn).next();
    if (index.integer(0) == 0) failToWrite(parts_->file, lastGdalMessage());
  }
  parts_->require(TRANCA_GDAL(GDALDatasetCommitTransaction)(parts_->dataset.get()));
  parts_->writing = false;
}

LayerSchema asGeoPackageHolds(const std::string& layer, LayerSchema schema) {
  for (Field& field : schema.fields) {
    if (field.type == FieldType::time) field = {field.name, FieldType::text};
    if (field.type != FieldType::text) field.width = 0;
    field.precision = 0;
  }
  if (schema.title == layer) schema.title.clear();
  if (!schema.geometry) {
    schema.crs.reset();
    schema.geometryColumn = LayerSchema{}.geometryColumn;
  }
  return schema;
}

Feature asGeoPackageHolds(Feature feature) {
  for (Value& value : feature.values) {
    const auto* number = std::get_if<double>(&value);
    if (number != nullptr && (std::isnan(*number) || *number == 0))
      value = *number == 0 ? Value{0.0} : Value{};
  }
  return feature;
}

}  // namespace tranca::client
