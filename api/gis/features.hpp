#pragma once

#include "tranca/api/dispatch/parameters.hpp"
#include "tranca/api/gis/properties.hpp"

namespace tranca::api {

// Features, as api/openapi/parts/datasets.json has them.

inline constexpr std::size_t maxFeaturesInPage = 10'000;

/// One of the `operations` on a layer.
FeatureWrite readFeatureWrite(JsonValue value, const PropertyReader& properties);

enum class GeometryForm { geojson, wkb };
constexpr auto namesOf(GeometryForm /*tag*/) { return words("geojson", "wkb"); }

/// From the parameter `geometry`.
GeometryForm geometryFormOf(const Parameters& given);
/// A larger `limit` than maxFeaturesInPage gives a shorter page.
PageRequest featurePageOf(const Parameters& given);

void writeFeature(JsonWriter& json, const FeatureVersion& feature, GeometryForm form);
/// Also who wrote it, when and why.
void writeFeatureVersion(JsonWriter& json, const FeatureVersion& feature, GeometryForm form);
void writeFeatureChange(JsonWriter& json, const FeatureChange& change, GeometryForm form);
void writeJson(JsonWriter& json, const FeatureWritten& written);
void writeJson(JsonWriter& json, const DiscardedChangeset& changeset);

/// A list whose items `write` writes, as one of the functions above does.
template <class T, class Write>
JsonWriter listOf(const Page<T>& page, Write write, GeometryForm form) {
  JsonWriter json;
  json.beginObject().key("items").beginArray();
  for (const T& item : page.items) write(json, item, form);
  json.endArray().field("next", page.next).endObject();
  return json;
}

}  // namespace tranca::api
