#include "tranca/api/ogc/schemas.hpp"

#include <fmt/core.h>

#include <array>

#include "tranca/api/json/writer.hpp"

namespace tranca::api {
namespace {

struct TypeNames {
  std::string_view json;
  std::string_view format;
  std::string_view xml;
};

const TypeNames& typeNamesOf(FieldType type) {
  static constexpr std::array<TypeNames, namesOf(FieldType{}).size()> names{{
      {"boolean", "", "boolean"},
      {"integer", "int16", "short"},
      {"integer", "int32", "int"},
      {"integer", "int64", "long"},
      {"number", "float", "float"},
      {"number", "double", "double"},
      {"string", "", "string"},
      {"string", "", "string"},
      {"string", "byte", "string"},
      {"string", "date", "date"},
      {"string", "time", "time"},
      {"string", "date-time", "dateTime"},
  }};
  return names.at(static_cast<std::size_t>(type));
}

/// A layer also takes the single and multiple shapes of its own family.
std::string_view geometryFormatOf(const GeometryType& type) {
  const bool points = type.admits(GeometryKind::point);
  const bool lines = type.admits(GeometryKind::lineString);
  if (points) return lines ? "geometry-any" : "geometry-point-or-multipoint";
  return lines ? "geometry-linestring-or-multilinestring" : "geometry-polygon-or-multipolygon";
}

std::string xmlEscaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '"' ? "&quot;" : std::string{c};
  }
  return escaped;
}

}  // namespace

std::string jsonSchemaOf(const LayerSchema& schema, std::string_view url) {
  JsonWriter json;
  json.beginObject()
      .field("$schema", "https://json-schema.org/draft/2020-12/schema")
      .field("$id", url)
      .field("type", "object")
      .field("additionalProperties", false);
  json.key("properties").beginObject();
  if (schema.geometry) {
    json.key(schema.geometryColumn).beginObject();
    json.field("x-ogc-role", "primary-geometry")
        .field("format", geometryFormatOf(*schema.geometry))
        .endObject();
  }
  int position = 0;
  for (const Field& field : schema.fields) {
    const TypeNames& names = typeNamesOf(field.type);
    json.key(field.name)
        .beginObject()
        .field("type", names.json)
        .fieldIf(!names.format.empty(), "format", names.format);
    json.field("x-ogc-propertySeq", position++).endObject();
  }
  return json.endObject().endObject().take();
}

std::string xmlSchemaOf(const LayerSchema& schema, std::string_view collection) {
  std::string elements;
  for (const Field& field : schema.fields) {
    // GDAL puts a first property called id before the schema's fields, and would then have it twice.
    if (field.name == "id" && &field == schema.fields.data()) continue;
    elements += fmt::format(R"(      <xs:element name="{}" type="xs:{}" minOccurs="0" nillable="true"/>)",
                            xmlEscaped(field.name), typeNamesOf(field.type).xml);
    elements += '\n';
  }
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml/3.2"
    xmlns:tranca="urn:tranca:features" targetNamespace="urn:tranca:features" elementFormDefault="qualified">
  <xs:import namespace="http://www.opengis.net/gml/3.2"/>
  <xs:element name="{0}" type="tranca:{0}Type" substitutionGroup="gml:AbstractFeature"/>
  <xs:complexType name="{0}Type"><xs:complexContent>
    <xs:extension base="gml:AbstractFeatureType"><xs:sequence>
{1}    </xs:sequence></xs:extension>
  </xs:complexContent></xs:complexType>
</xs:schema>
)",
                     collection, elements);
}

}  // namespace tranca::api
