#include "tranca/client/gis/files/reading/ogr_features.hpp"

#include <cpl_error.h>
#include <gdal.h>
#include <ogr_api.h>

#include <cmath>

#include "tranca/client/gis/files/equivalence.hpp"
#include "tranca/client/gis/files/gdal/schemas.hpp"
#include "tranca/client/gis/files/values.hpp"
#include "tranca/formats/input/encoding.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

std::string zoneOfFlag(int flag) {
  // GDAL counts quarters of an hour from 100, which is UTC. 0 and 1 are no zone.
  constexpr int utc = 100;
  if (flag <= 1) return "";
  const int minutes = std::abs(flag - utc) * 15;
  return fmt::format("{}{:02}:{:02}", flag < utc ? '-' : '+', minutes / 60, minutes % 60);
}

Value timeOfField(OGRFeatureH feature, int index, FieldType type) {
  int year = 0;
  int month = 0;
  int day = 0;
  int hour = 0;
  int minute = 0;
  int zone = 0;
  float second = 0;
  TRANCA_GDAL(OGR_F_GetFieldAsDateTimeEx)
  (feature, index, &year, &month, &day, &hour, &minute, &second, &zone);
  const std::string date = fmt::format("{:04}-{:02}-{:02}", year, month, day);
  if (type == FieldType::date) return date == "0000-00-00" ? Value{} : Value{date};
  const std::string time = fmt::format("{:02}:{:02}:{:06.3f}{}", hour, minute, second, zoneOfFlag(zone));
  return plainSpelling(type, type == FieldType::time ? time : date + 'T' + time);
}

Value valueOfField(OGRFeatureH feature, int index, FieldType type) {
  if (TRANCA_GDAL(OGR_F_IsFieldSetAndNotNull)(feature, index) == 0) return {};
  if (isInteger(type)) return std::int64_t{TRANCA_GDAL(OGR_F_GetFieldAsInteger64)(feature, index)};
  if (isFloat(type)) return TRANCA_GDAL(OGR_F_GetFieldAsDouble)(feature, index);
  if (isTemporal(type)) return timeOfField(feature, index, type);
  if (type != FieldType::blob) return std::string(TRANCA_GDAL(OGR_F_GetFieldAsString)(feature, index));
  int size = 0;
  const GByte* bytes = TRANCA_GDAL(OGR_F_GetFieldAsBinary)(feature, index, &size);
  return std::string(bytes, bytes + size);
}

}  // namespace

std::int64_t forEachOgrFeature(const Source& source, void* layer, const LayerSchema& schema,
                               const FeatureVisitor& visit) {
  TRANCA_GDAL(OGR_L_ResetReading)(layer);
  for (std::int64_t number = 1;; ++number) {
    TRANCA_GDAL(CPLErrorReset)();
    const std::unique_ptr<void, void (*)(OGRFeatureH)> read(TRANCA_GDAL(OGR_L_GetNextFeature)(layer),
                                                            TRANCA_GDAL(OGR_F_Destroy));
    // GDAL only warns of a number that it could not read, and goes on with 0.
    const std::string message = lastGdalMessage();
    if (gdalFailed() || message.find("parsed incompletely") != std::string::npos)
      source.reject("feature {} is damaged ({}). Take another copy of the file.", number,
                    formats::toUtf8(message));
    if (!read) return number - 1;
    Feature feature{Geometry::fromOgr(TRANCA_GDAL(OGR_F_GetGeometryRef)(read.get()))};
    for (const Field& field : schema.fields) {
      Value value = valueOfField(read.get(), static_cast<int>(feature.values.size()), field.type);
      if (!fits(field.type, value)) {
        source.reject("feature {} has '{}' in the field '{}', which is no valid {}. Correct the value.",
                      number, textOfValue(field.type, value), formats::toUtf8(field.name),
                      nameOf(field.type));
      }
      feature.values.push_back(std::move(value));
    }
    visit(FeatureId{number}, feature);
  }
}

void readFlatGeobuf(Source& source) {
  const GdalDataset dataset = openDataset(source.file, Driver::flatGeobuf);
  void* handle = TRANCA_GDAL(GDALDatasetGetLayer)(dataset.get(), 0);
  if (handle == nullptr) source.reject("its header is damaged. Take another copy of the file.");
  const std::string name = TRANCA_GDAL(OGR_L_GetName)(handle);
  SourceLayer& layer =
      source.addLayer({name.empty() ? source.file.stem().string() : name, schemaOfLayer(handle)});
  const std::int64_t promised = TRANCA_GDAL(OGR_L_GetFeatureCount)(handle, 0);
  const std::int64_t count =
      forEachOgrFeature(source, handle, layer.schema, [&](FeatureId id, Feature& feature) {
        for (std::size_t index = 0; index < feature.values.size(); ++index) {
          const Field& field = layer.schema.fields[index];
          if (field.type != FieldType::blob &&
              !formats::isUtf8(textOfValue(field.type, feature.values[index])))
            source.reject("feature {} has text in the field '{}' that is not UTF-8. Correct it.", id.value,
                          field.name);
        }
        layer.features.append(id, feature);
      });
  if (count < promised)
    source.reject("it ends after {} of its {} features. Take another copy of the file.", count, promised);
  layer.features.finish();
}

}  // namespace tranca::client
