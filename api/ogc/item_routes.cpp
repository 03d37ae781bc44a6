#include "tranca/api/gis/features.hpp"
#include "tranca/api/gis/geojson.hpp"
#include "tranca/api/ogc/box_filter.hpp"
#include "tranca/api/ogc/collection.hpp"
#include "tranca/api/ogc/links.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

/// Writes features in the coordinate system that the parameter `crs` asks for.
class ItemWriter {
 public:
  ItemWriter(const Parameters& given, const LayerSchema& schema)
      : projection_(OfferedSystems(schema).projection(given.text("crs"), "query parameter `crs`")),
        outward_(projection_.outward()) {}

  NameValues headers() const { return {{"Content-Crs", '<' + projection_.uri + '>'}}; }

  /// Leaves the object open.
  JsonWriter& begin(JsonWriter& json, const FeatureVersion& feature) const {
    const auto geometry = projection_.shown(feature.state.geometry, outward_);
    json.beginObject().field("type", "Feature").field("id", feature.id).field("geometry", geometry);
    // One stray feature must not keep a client from the rest of its layer.
    json.fieldIf(!geometry, "geometry_error",
                 "It has no place in this coordinate system. Ask for the layer's own.");
    writeProperties(json.key("properties"), feature);
    return json;
  }

 private:
  Projection projection_;
  Transformation outward_;
};

// Part 1: a limit over the maximum is no error.
PageRequest itemPageOf(const Parameters& given) {
  PageRequest page{.cursor = given.text("cursor").value_or("")};
  if (const auto limit = given.number<std::int64_t>("limit", 1)) {
    page.limit = std::min(static_cast<std::size_t>(*limit), maxFeaturesInPage);
  }
  return page;
}

// No collection has a temporal extent, so by Part 1 every feature matches a well-formed `datetime`.
void requireInterval(std::string_view interval) {
  const std::size_t slash = interval.find('/');
  const auto fits = [&](std::string_view end) {
    if (slash != std::string_view::npos && (end.empty() || end == "..")) return true;
    return textFits(end.size() > 10 ? FieldType::datetime : FieldType::date, end);
  };
  if (fits(interval.substr(0, slash)) && fits(interval.substr(slash + 1))) return;
  refuse(ErrorCode::invalidRequest,
         "The query parameter `datetime` must be a time such as 2024-02-29T23:59:59Z, or two with a slash.");
}

Page<FeatureVersion> selectItems(const Parameters& given, const workspace::DatasetReader& dataset,
                                 const Layer& layer) {
  if (const auto interval = given.text("datetime")) requireInterval(*interval);
  const auto sides = given.text("bbox");
  const auto uri = given.text("bbox-crs");
  if (sides || uri) {
    const Projection projection = OfferedSystems(layer.schema).projection(uri, "query parameter `bbox-crs`");
    if (sides) return BoxFilter(*sides, projection).select(dataset, layer, itemPageOf(given));
  }
  return dataset.features(layer.name, {}, itemPageOf(given));
}

std::vector<WebLink> pageLinks(Call& call, const std::optional<std::string>& next) {
  const std::string collection = collectionUrl(call, collectionOf(call.parameters()));
  NameValues query = call.exchange().request().query;
  std::vector<WebLink> links{{"self", geoJsonMediaType, withQuery(collection + "/items", query)},
                             {"collection", jsonMediaType, collection}};
  if (!next) return links;
  std::erase_if(query, [](const auto& parameter) { return parameter.first == "cursor"; });
  query.emplace_back("cursor", *next);
  links.push_back({"next", geoJsonMediaType, withQuery(collection + "/items", query)});
  return links;
}

void listItems(Call& call) {
  const auto [schema, page] = readCollection(call, [&](const auto& dataset, const Layer& layer) {
    return std::pair(layer.schema, selectItems(call.parameters(), dataset, layer));
  });
  const ItemWriter items(call.parameters(), schema);
  JsonWriter json;
  json.beginObject().field("type", "FeatureCollection").key("features").beginArray();
  for (const FeatureVersion& feature : page.items) items.begin(json, feature).endObject();
  json.endArray().field("numberReturned", page.items.size()).field("links", pageLinks(call, page.next));
  sendDocument(call, json.endObject().take(), items.headers());
}

void getItem(Call& call) {
  const auto [schema, feature] = readCollection(call, [&](const auto& dataset, const Layer& layer) {
    return std::pair(layer.schema, dataset.feature(layer.name, call.parameters().feature()));
  });
  const ItemWriter items(call.parameters(), schema);
  const std::string collection = collectionUrl(call, collectionOf(call.parameters()));
  const std::string self = fmt::format("{}/items/{}", collection, feature.id.value);
  const std::vector<WebLink> links{
      {"self", geoJsonMediaType, withQuery(self, call.exchange().request().query)},
      {"collection", jsonMediaType, collection}};
  NameValues headers = items.headers();
  headers.emplace_back("ETag", etagOf(feature));
  JsonWriter json;
  sendDocument(call, items.begin(json, feature).field("links", links).endObject().take(), headers);
}

}  // namespace

std::vector<Route> ogcItemRoutes() {
  return {
      {.name = "listItems",
       .summary = "List a layer's features by id; the link `next` leads on",
       .method = "GET",
       .path = "",
       .audience = Audience::workspaceReader,
       .parameters = {"ogc.limit", "cursor", "ogc.bbox", "ogc.bbox-crs", "ogc.crs", "ogc.datetime", "ogc.f"},
       .answer = Payload::json("GeoJsonPage", geoJsonMediaType),
       .handle = listItems},
      {.name = "getItem",
       .summary = "Get a feature, with its ETag",
       .method = "GET",
       .path = "/{feature}",
       .audience = Audience::workspaceReader,
       .parameters = {"ogc.crs", "ogc.f"},
       .answer = Payload::json("GeoJsonFeature", geoJsonMediaType),
       .handle = getItem},
  };
}

}  // namespace tranca::api
