#include "tranca/api/ogc/collection.hpp"
#include "tranca/api/ogc/links.hpp"
#include "tranca/api/ogc/projection.hpp"
#include "tranca/api/ogc/schemas.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

struct Collection {
  CollectionId id;
  std::string title;
  Layer layer;
};

Collection collectionFor(const Version& dataset, const Layer& layer, std::size_t layerCount) {
  const std::string title = dataset.state.path.text() + (layerCount > 1 ? ':' + layer.name : "");
  return {{dataset.id.object, layer.name}, title, layer};
}

std::vector<Collection> collectionsIn(const workspace::WorkspaceReader& view) {
  std::vector<Collection> collections;
  for (std::optional<std::string> cursor = ""; cursor;) {
    const auto datasets = view.datasets({.cursor = *cursor});
    for (const Version& dataset : datasets.items) {
      const auto layers = view.dataset(dataset.id.object).layers();
      for (const Layer& layer : layers) collections.push_back(collectionFor(dataset, layer, layers.size()));
    }
    cursor = datasets.next;
  }
  return collections;
}

void writeExtent(JsonWriter& json, const Layer& layer, const OfferedSystems& systems) {
  if (!layer.extent) return;
  const Projection projection = systems.projection();
  const auto extent = projection.outward()(*layer.extent);
  if (!extent) return;
  json.key("extent").beginObject().key("spatial").beginObject();
  json.field("bbox", std::array{*extent}).field("crs", projection.uri).endObject().endObject();
}

void writeCollection(JsonWriter& json, Call& call, const Collection& collection) {
  const LayerSchema& schema = collection.layer.schema;
  const OfferedSystems systems(schema);
  const std::string url = collectionUrl(call, collection.id);
  const std::vector<WebLink> links{
      {"self", jsonMediaType, url},
      {"items", geoJsonMediaType, url + "/items"},
      {"http://www.opengis.net/def/rel/ogc/1.0/schema", jsonSchemaMediaType, url + "/schema"},
      // The second spelling is the registered one, and GDAL 3.6 knows only the first.
      {"describedBy", xmlMediaType, url + "/schema.xsd"},
      {"describedby", xmlMediaType, url + "/schema.xsd"}};
  json.beginObject()
      .field("id", toString(collection.id))
      .field("title", collection.title)
      .field("description", schema.description.empty() ? schema.title : schema.description)
      .field("itemType", "feature")
      .field("crs", systems.uris())
      .fieldIf(systems.storageUri().has_value(), "storageCrs", systems.storageUri());
  writeExtent(json, collection.layer, systems);
  json.field("links", links).endObject();
}

void listCollections(Call& call) {
  const auto collections = call.readWorkspace(collectionsIn);
  JsonWriter json;
  json.beginObject().key("collections").beginArray();
  for (const Collection& collection : collections) writeCollection(json, call, collection);
  json.endArray().field("links",
                        std::array{WebLink{"self", jsonMediaType, serviceUrl(call) + "/collections"}});
  sendDocument(call, json.endObject().take());
}

void getCollection(Call& call) {
  JsonWriter json;
  writeCollection(json, call, readCollection(call, [](const auto& dataset, const Layer& layer) {
                    return collectionFor(dataset.version(), layer, dataset.layers().size());
                  }));
  sendDocument(call, json.take());
}

void getJsonSchema(Call& call) {
  const std::string url = collectionUrl(call, collectionOf(call.parameters())) + "/schema";
  sendDocument(call, jsonSchemaOf(readCollectionLayer(call).schema, url));
}

void getXmlSchema(Call& call) {
  sendDocument(call,
               xmlSchemaOf(readCollectionLayer(call).schema, toString(collectionOf(call.parameters()))));
}

}  // namespace

std::vector<Route> ogcCollectionRoutes() {
  return {
      {.name = "listCollections",
       .summary = "List every layer of every dataset",
       .method = "GET",
       .path = "",
       .audience = Audience::workspaceReader,
       .parameters = {"ogc.f"},
       .answer = Payload::json("Collections"),
       .handle = listCollections},
      {.name = "getCollection",
       .summary = "Get a layer's title, extent and coordinate systems",
       .method = "GET",
       .path = "/{collection}",
       .audience = Audience::workspaceReader,
       .parameters = {"ogc.f"},
       .answer = Payload::json("Collection"),
       .handle = getCollection},
      {.name = "getJsonSchema",
       .summary = "Get a layer's fields as JSON Schema",
       .method = "GET",
       .path = "/{collection}/schema",
       .audience = Audience::workspaceReader,
       .parameters = {"ogc.f"},
       .answer = Payload::json("JsonSchema", jsonSchemaMediaType),
       .handle = getJsonSchema},
      {.name = "getXmlSchema",
       .summary = "Get a layer's fields as XML Schema, for GDAL",
       .method = "GET",
       .path = "/{collection}/schema.xsd",
       .audience = Audience::workspaceReader,
       .parameters = {"ogc.f"},
       .answer = Payload::text(xmlMediaType),
       .handle = getXmlSchema},
  };
}

}  // namespace tranca::api
