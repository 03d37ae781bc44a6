#include "tranca/client/gis/files/gdal/schemas.hpp"

#include <gdal.h>
#include <ogr_api.h>
#include <strings.h>

#include <array>

#include "tranca/client/gis/files/gdal/crs.hpp"
#include "tranca/model/error.hpp"
#include "tranca/model/gis/gdal.hpp"

namespace tranca::client {
namespace {

struct OgrType {
  FieldType ours;
  OGRFieldType type;
  OGRFieldSubType subtype = OFSTNone;
};

/// A subtype comes before its plain type.
constexpr std::array<OgrType, 12> ogrTypes{{{FieldType::boolean, OFTInteger, OFSTBoolean},
                                            {FieldType::int16, OFTInteger, OFSTInt16},
                                            {FieldType::int32, OFTInteger},
                                            {FieldType::int64, OFTInteger64},
                                            {FieldType::float32, OFTReal, OFSTFloat32},
                                            {FieldType::float64, OFTReal},
                                            {FieldType::json, OFTString, OFSTJSON},
                                            {FieldType::text, OFTString},
                                            {FieldType::blob, OFTBinary},
                                            {FieldType::date, OFTDate},
                                            {FieldType::time, OFTTime},
                                            {FieldType::datetime, OFTDateTime}}};

Field fieldOfDefinition(OGRFieldDefnH definition) {
  const std::string name = TRANCA_GDAL(OGR_Fld_GetNameRef)(definition);
  const OGRFieldType type = TRANCA_GDAL(OGR_Fld_GetType)(definition);
  const OGRFieldSubType subtype = TRANCA_GDAL(OGR_Fld_GetSubType)(definition);
  const auto* found = std::ranges::find_if(ogrTypes, [&](const OgrType& each) {
    return each.type == type && (each.subtype == subtype || each.subtype == OFSTNone);
  });
  if (found == ogrTypes.end())
    refuse(ErrorCode::invalidRequest, "The field '{}' holds lists. Convert it to text or JSON.", name);
  return {name, found->ours, TRANCA_GDAL(OGR_Fld_GetWidth)(definition),
          TRANCA_GDAL(OGR_Fld_GetPrecision)(definition)};
}

OGRwkbGeometryType ogrTypeOf(const std::optional<GeometryType>& type) {
  if (!type) return wkbNone;
  return TRANCA_GDAL(OGR_GT_SetModifier)(static_cast<OGRwkbGeometryType>(type->kind), type->z ? 1 : 0,
                                         type->m ? 1 : 0);
}

bool createField(void* layer, const Field& field) {
  const OgrType& type = *std::ranges::find(ogrTypes, field.type, &OgrType::ours);
  OGRFieldDefnH definition = TRANCA_GDAL(OGR_Fld_Create)(field.name.c_str(), type.type);
  TRANCA_GDAL(OGR_Fld_SetSubType)(definition, type.subtype);
  TRANCA_GDAL(OGR_Fld_SetWidth)(definition, field.width);
  TRANCA_GDAL(OGR_Fld_SetPrecision)(definition, field.precision);
  const OGRErr fault = TRANCA_GDAL(OGR_L_CreateField)(layer, definition, 1);
  TRANCA_GDAL(OGR_Fld_Destroy)(definition);
  return fault == OGRERR_NONE;
}

}  // namespace

LayerSchema schemaOfLayer(void* layer) {
  LayerSchema schema;
  if (const OGRwkbGeometryType type = TRANCA_GDAL(OGR_L_GetGeomType)(layer); type != wkbNone) {
    schema.geometry = {static_cast<GeometryKind>(TRANCA_GDAL(OGR_GT_Flatten)(type)),
                       TRANCA_GDAL(OGR_GT_HasZ)(type) != 0, TRANCA_GDAL(OGR_GT_HasM)(type) != 0};
    schema.crs = coordinateSystemOf(TRANCA_GDAL(OGR_L_GetSpatialRef)(layer));
  }
  if (const char* name = TRANCA_GDAL(OGR_L_GetFIDColumn)(layer); *name != '\0') schema.idColumn = name;
  if (const char* name = TRANCA_GDAL(OGR_L_GetGeometryColumn)(layer); *name != '\0')
    schema.geometryColumn = name;
  OGRFeatureDefnH definition = TRANCA_GDAL(OGR_L_GetLayerDefn)(layer);
  for (int index = 0; index < TRANCA_GDAL(OGR_FD_GetFieldCount)(definition); ++index)
    schema.fields.push_back(fieldOfDefinition(TRANCA_GDAL(OGR_FD_GetFieldDefn)(definition, index)));
  return schema;
}

void* createLayer(void* dataset, const std::filesystem::path& file, const std::string& name,
                  const LayerSchema& schema, GdalOptions options) {
  const SpatialReference reference = spatialReferenceOf(schema.crs);
  void* layer = TRANCA_GDAL(GDALDatasetCreateLayer)(dataset, name.c_str(), reference.get(),
                                                    ogrTypeOf(schema.geometry), options.list());
  const auto create = [&](const Field& field) { return createField(layer, field); };
  if (layer == nullptr || !std::ranges::all_of(schema.fields, create)) failToWrite(file, lastGdalMessage());
  return layer;
}

void makeRoomForFields(LayerSchema& schema) {
  for (std::string* column : {&schema.idColumn, &schema.geometryColumn}) {
    const auto clashes = [&](const Field& field) {
      return strcasecmp(field.name.c_str(), column->c_str()) == 0;
    };
    while (std::ranges::any_of(schema.fields, clashes)) *column += "_1";
  }
}

}  // namespace tranca::client
