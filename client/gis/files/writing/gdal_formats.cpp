#include <cpl_conv.h>
#include <cpl_error.h>
#include <fcntl.h>
#include <gdal.h>
#include <ogr_api.h>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/gis/files/gdal/schemas.hpp"
#include "tranca/client/gis/files/values.hpp"
#include "tranca/client/gis/files/writing/writers.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

/// `stored` is the type that the file has for a field of the type `own`.
void setOgrField(OGRFeatureH feature, int index, const Value& value, FieldType own, FieldType stored) {
  const auto* text = std::get_if<std::string>(&value);
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    TRANCA_GDAL(OGR_F_SetFieldInteger64)(feature, index, *integer);
  } else if (const auto* number = std::get_if<double>(&value)) {
    TRANCA_GDAL(OGR_F_SetFieldDouble)(feature, index, *number);
  } else if (text == nullptr) {
    TRANCA_GDAL(OGR_F_SetFieldNull)(feature, index);
  } else if (stored == FieldType::blob) {
    TRANCA_GDAL(OGR_F_SetFieldBinary)(feature, index, static_cast<int>(text->size()), text->data());
  } else {
    TRANCA_GDAL(OGR_F_SetFieldString)(feature, index, textOfValue(own, value).c_str());
  }
}

/// `prepare` makes a feature fit the format, or says that it cannot.
Writing writeThroughGdal(const SourceLayer& layer, const std::filesystem::path& file, Driver driver,
                         const LayerSchema& stored, GdalOptions options,
                         const std::function<bool(Feature&)>& prepare) {
  Writing writing;
  GdalDataset dataset = createDataset(file, driver);
  void* handle = createLayer(dataset.get(), file, layer.name, stored, std::move(options));
  layer.features.forEach([&](FeatureId id, Feature& feature) {
    if (!prepare(feature)) {
      writing.omitted.insert(id);
      return;
    }
    const std::unique_ptr<void, void (*)(OGRFeatureH)> row(
        TRANCA_GDAL(OGR_F_Create)(TRANCA_GDAL(OGR_L_GetLayerDefn)(handle)), TRANCA_GDAL(OGR_F_Destroy));
    for (std::size_t index = 0; index < stored.fields.size(); ++index)
      setOgrField(row.get(), static_cast<int>(index), feature.values[index], layer.schema.fields[index].type,
                  stored.fields[index].type);
    TRANCA_GDAL(OGR_F_SetGeometryDirectly)(row.get(), feature.geometry.toOgr().release());
    if (TRANCA_GDAL(OGR_L_CreateFeature)(handle, row.get()) != OGRERR_NONE)
      failToWrite(file, lastGdalMessage());
  });
  TRANCA_GDAL(CPLErrorReset)();
  dataset.reset();
  if (gdalFailed()) failToWrite(file, lastGdalMessage());
  return writing;
}

/// A Shapefile has points, multipoints, lines or polygons.
GeometryType shapeTypeFor(const SourceLayer& layer) {
  using enum GeometryKind;
  GeometryType type = layer.features.commonType().value_or(layer.schema.geometry.value_or(GeometryType{}));
  std::set<GeometryKind> kinds = layer.features.kinds();
  if (kinds.empty()) kinds.insert(type.kind);
  type.kind = kinds.contains(multiPoint) ? multiPoint : point;
  for (const GeometryKind family : {lineString, polygon}) {
    if (std::ranges::any_of(kinds, [&](GeometryKind kind) { return GeometryType{family}.admits(kind); }))
      type.kind = family;
  }
  return type;
}

Field asDbaseField(Field field) {
  constexpr int longestText = 254;
  if (field.type >= FieldType::text && field.type != FieldType::date) field.type = FieldType::text;
  field.width = std::min(field.width, longestText);
  return field;
}

}  // namespace

void writeGeoPackage(const std::vector<SourceLayer>& layers, const std::filesystem::path& file) {
  GeoPackage package(file, GeoPackage::Access::create);
  for (const SourceLayer& layer : layers) {
    const FileLayer table = package.addLayer(layer.name, layer.schema);
    layer.features.forEach([&](FeatureId id, Feature& feature) { package.put(table, id, feature); });
  }
  package.commit();
}

Writing writeShapefile(const SourceLayer& layer, const std::filesystem::path& file) {
  LayerSchema stored = layer.schema;
  stored.geometry = shapeTypeFor(layer);
  std::ranges::transform(stored.fields, stored.fields.begin(), asDbaseField);
  return writeThroughGdal(
      layer, file, Driver::shapefile, stored, {{"ENCODING=UTF-8"}}, [&](Feature& feature) {
        Geometry& geometry = feature.geometry;
        if (!geometry.null() && !stored.geometry->admits(geometry.type().kind)) geometry = {};
        if (!geometry.null() && stored.geometry->kind == GeometryKind::multiPoint)
          geometry = Geometry::fromOgr(
              OgrGeometry(TRANCA_GDAL(OGR_G_ForceToMultiPoint)(geometry.toOgr().release())).get());
        return true;
      });
}

Writing writeFlatGeobuf(const SourceLayer& layer, const std::filesystem::path& file) {
  LayerSchema stored = layer.schema;
  stored.geometry = layer.features.commonType().value_or(stored.geometry.value_or(GeometryType{}));
  for (Field& field : stored.fields) {
    if (field.type == FieldType::time) field.type = FieldType::text;
  }
  // GDAL passes over a feature without a place.
  const auto placed = [](const Feature& feature) { return feature.geometry.envelope().has_value(); };
  bool any = false;
  layer.features.forEach([&](FeatureId, Feature& feature) { any = any || placed(feature); });
  // An index puts features in another order, but without one GDAL writes no header for none.
  return writeThroughGdal(layer, file, Driver::flatGeobuf, stored,
                          {{any ? "SPATIAL_INDEX=NO" : "SPATIAL_INDEX=YES"}}, placed);
}

void writeZip(const std::filesystem::path& folder, const std::filesystem::path& file) {
  constexpr std::size_t bufferBytes = 1 << 16;
  std::unique_ptr<void, CPLErr (*)(void*)> zip(
      TRANCA_GDAL(CPLCreateZip)(("/." + file.string()).c_str(), nullptr), TRANCA_GDAL(CPLCloseZip));
  const auto require = [&](CPLErr result) {
    if (result != CE_None) failToWrite(file, lastGdalMessage());
  };
  require(zip ? CE_None : CE_Failure);
  std::string buffer(bufferBytes, '\0');
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    require(TRANCA_GDAL(CPLCreateFileInZip)(zip.get(), entry.path().filename().c_str(), nullptr));
    const File part = File::open(entry.path(), O_RDONLY);
    for (std::string_view bytes = part.read(buffer); !bytes.empty(); bytes = part.read(buffer))
      require(TRANCA_GDAL(CPLWriteFileInZip)(zip.get(), bytes.data(), static_cast<int>(bytes.size())));
    require(TRANCA_GDAL(CPLCloseFileInZip)(zip.get()));
  }
  require(TRANCA_GDAL(CPLCloseZip)(zip.release()));
}

}  // namespace tranca::client
