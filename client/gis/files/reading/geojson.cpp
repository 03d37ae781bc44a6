#include <nlohmann/json.hpp>

#include <unordered_map>

#include "tranca/client/gis/files/gdal/crs.hpp"
#include "tranca/client/gis/files/reading/decoded_text.hpp"
#include "tranca/client/gis/files/reading/geojson_geometry.hpp"
#include "tranca/client/gis/files/values.hpp"

// GDAL's reader would fetch a coordinate system that a file links to, and round times and large integers.

namespace tranca::client {
namespace {

using GeoJson = nlohmann::ordered_json;

const GeoJson& memberOf(const GeoJson& object, const char* name) {
  static const GeoJson null;
  return object.contains(name) ? object.at(name) : null;
}

/// Has one feature in memory at a time. Returns the rest of the document.
GeoJson forEachGeoJsonFeature(const Source& source, const std::function<void(const GeoJson&)>& visit) {
  constexpr int deepest = 64;
  DecodedText text(source);
  std::istream in(&text);
  bool inFeatures = false;
  const auto take = [&](int depth, GeoJson::parse_event_t event, GeoJson& parsed) {
    if (depth > deepest)
      source.reject("it is nested more than {} levels deep. Check that it is GeoJSON.", deepest);
    if (depth == 1 && event == GeoJson::parse_event_t::key) inFeatures = parsed == "features";
    if (!inFeatures || depth != 2 || event != GeoJson::parse_event_t::object_end) return true;
    visit(parsed);
    return false;
  };
  GeoJson rest;
  try {
    rest = GeoJson::parse(in, take);
  } catch (const GeoJson::exception& error) {
    const std::string_view cause = error.what();
    source.reject("it is not valid JSON ({}). Correct it.", cause.substr(cause.find(' ') + 1, 200));
  }
  if (memberOf(rest, "type") == "Feature") {
    visit(rest);
  } else if (rest.contains("coordinates") || rest.contains("geometries")) {
    visit({{"geometry", rest}});
  } else if (memberOf(rest, "features") != GeoJson::array()) {
    source.reject("it is JSON, but no GeoJSON with a list of \"features\". Export it as GeoJSON.");
  }
  return rest;
}

FieldType typeOfJson(const GeoJson& value) {
  if (value.is_boolean()) return FieldType::boolean;
  if (value.is_number_float()) return FieldType::float64;
  if (value.is_number_unsigned() && !std::in_range<std::int64_t>(value.get<std::uint64_t>()))
    return FieldType::json;
  if (value.is_number())
    return std::in_range<std::int32_t>(value.get<std::int64_t>()) ? FieldType::int32 : FieldType::int64;
  if (!value.is_string()) return FieldType::json;
  const auto& text = value.get_ref<const std::string&>();
  return text.find('\0') == std::string::npos ? typeOfText(text) : FieldType::json;
}

/// The narrowest type for the values of one property. Values of several kinds are kept as JSON.
struct PropertyColumn {
  std::string name;
  std::optional<FieldType> found;
  bool exactAsFloat = true;

  void add(const GeoJson& value) {
    if (value.is_null()) return;
    const FieldType type = typeOfJson(value);
    if (type == FieldType::int64)
      exactAsFloat = exactAsFloat && convertedValue(value.get<std::int64_t>(), type, FieldType::float64);
    const FieldType before = found.value_or(type);
    const auto number = [](FieldType each) { return each >= FieldType::int32 && each <= FieldType::float64; };
    const auto text = [](FieldType each) { return each == FieldType::text || isTemporal(each); };
    if (before == type || (number(before) && number(type))) {
      found = std::max(before, type);
    } else {
      found = text(before) && text(type) ? FieldType::text : FieldType::json;
    }
  }
  FieldType type() const {
    return found == FieldType::float64 && !exactAsFloat ? FieldType::json : found.value_or(FieldType::text);
  }
};

Value valueOfJson(const GeoJson& value, FieldType type) {
  if (value.is_null()) return {};
  if (type == FieldType::json) return value.dump();
  if (type == FieldType::boolean) return std::int64_t{value.get<bool>() ? 1 : 0};
  if (isInteger(type)) return value.get<std::int64_t>();
  return isFloat(type) ? Value{value.get<double>()} : Value{value.get<std::string>()};
}

/// What a first pass learns.
struct GeoJsonSurvey {
  std::vector<PropertyColumn> columns;
  std::unordered_map<std::string, std::size_t> positions;
  PropertyColumn id{"id"};
  std::vector<std::int64_t> ids;  ///< Those that could be feature ids.
  bool idsRepeatProperty = true;
  std::size_t count = 0;

  void add(const Source& source, const GeoJson& feature) {
    ++count;
    const GeoJson& properties = memberOf(feature, "properties");
    if ((!properties.is_object() && !properties.empty()) ||
        (!feature.contains("geometry") && !feature.contains("properties")))
      source.reject("feature {} is not a GeoJSON feature with a geometry and properties. Correct it.", count);
    for (const auto& [name, value] : properties.items()) {
      const auto [position, isNew] = positions.try_emplace(name, columns.size());
      if (isNew) columns.push_back({name});
      columns[position->second].add(value);
    }
    const GeoJson& stated = memberOf(feature, "id");
    id.add(stated);
    idsRepeatProperty = idsRepeatProperty && (stated.is_null() || stated == memberOf(properties, "id"));
    if (stated.is_number() && isInteger(typeOfJson(stated)) && isFeatureId(stated.get<std::int64_t>()))
      ids.push_back(stated.get<std::int64_t>());
  }

  bool idsAreKeys() {
    std::ranges::sort(ids);
    return count > 0 && ids.size() == count && std::ranges::adjacent_find(ids) == ids.end();
  }
};

std::optional<CoordinateSystem> systemOfGeoJson(const Source& source, const GeoJson& crs) {
  if (source.options.crsGiven) return source.options.crs;
  if (crs.is_null()) return wgs84();
  const GeoJson& name = memberOf(memberOf(crs, "properties"), "name");
  const GeoJson& code = memberOf(memberOf(crs, "properties"), "code");
  auto system = coordinateSystemNamed(name.is_string() ? name.get<std::string>() : "EPSG:" + code.dump());
  if (!system)
    source.reject("its \"crs\" names no known coordinate system. Give one, as in --crs EPSG:4326.");
  return system;
}

Geometry geometryOfFeature(const Source& source, const GeoJson& feature, std::size_t number, bool degrees) {
  Geometry geometry;
  try {
    geometry = geometryOfGeoJson(memberOf(feature, "geometry"));
  } catch (const Error& error) {
    source.reject("feature {} has {}. Correct it.", number, error.what());
  }
  if (degrees && beyondTheGlobe(geometry)) {
    source.reject(
        "the coordinates of feature {} are not longitude and latitude, in that order, as GeoJSON "
        "has them. Name their coordinate system with --crs.",
        number);
  }
  return geometry;
}

}  // namespace

void readGeoJson(Source& source) {
  GeoJsonSurvey survey;
  const GeoJson rest =
      forEachGeoJsonFeature(source, [&](const GeoJson& feature) { survey.add(source, feature); });
  const GeoJson& name = memberOf(rest, "name");
  SourceLayer& layer =
      source.addLayer({name.is_string() && !name.get<std::string>().empty() ? name.get<std::string>()
                                                                            : source.file.stem().string(),
                       {GeometryType{}, systemOfGeoJson(source, memberOf(rest, "crs"))},
                       survey.idsAreKeys()});
  std::vector<Field>& fields = layer.schema.fields;
  for (const PropertyColumn& column : survey.columns) fields.push_back({column.name, column.type()});
  // Ids that cannot be feature ids are kept as a field.
  const bool idField = !layer.hasIds && !survey.idsRepeatProperty;
  while (std::ranges::any_of(fields,
                             [&](const Field& field) { return lowerCase(field.name) == survey.id.name; }))
    survey.id.name += "_1";
  if (idField) fields.push_back({survey.id.name, survey.id.type()});
  const bool degrees = !source.options.crsGiven && !source.options.ownFile && memberOf(rest, "crs").is_null();
  forEachGeoJsonFeature(source, [&](const GeoJson& read) {
    const std::size_t number = layer.features.size() + 1;
    Feature feature{geometryOfFeature(source, read, number, degrees), std::vector<Value>(fields.size())};
    for (const auto& [property, value] : memberOf(read, "properties").items()) {
      const std::size_t index = survey.positions.at(property);
      feature.values[index] = valueOfJson(value, fields[index].type);
    }
    if (idField) feature.values.back() = valueOfJson(memberOf(read, "id"), fields.back().type);
    layer.features.append(
        FeatureId{layer.hasIds ? read.at("id").get<std::int64_t>() : static_cast<std::int64_t>(number)},
        feature);
  });
  layer.features.finish();
}

}  // namespace tranca::client
