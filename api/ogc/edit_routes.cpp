#include "tranca/api/gis/features.hpp"
#include "tranca/api/http/headers.hpp"
#include "tranca/api/ogc/collection.hpp"
#include "tranca/api/ogc/item_edit.hpp"
#include "tranca/api/ogc/links.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

Layer writableLayer(Call& call) {
  call.read([&](auto& reader) { reader.requireWritable(call.parameters().workspace()); });
  return readCollectionLayer(call);
}

FeatureVersion presentItem(Call& call) {
  return readCollection(call, [&](const auto& dataset, const Layer& layer) {
    return dataset.feature(layer.name, call.parameters().feature());
  });
}

/// G5: an ETag that is still current stands in for the base version. `*` vouches for none.
std::optional<VersionNumber> baseOfItem(Call& call, const FeatureVersion& present) {
  const auto header = call.header("if-match");
  if (!header || *header == "*") return std::nullopt;
  if (std::ranges::count(entityTagsOf(*header), etagOf(present)) > 0) return present.number;
  refuse(ErrorCode::preconditionFailed,
         "Feature {} has changed since that ETag was read. Get it again, and redo the edit.",
         present.id.value);
}

void insertItem(Call& call) {
  const Layer layer = writableLayer(call);
  const std::vector writes{ItemEdit(call.body(), layer.schema, call.header("content-crs")).insertion()};
  const CollectionId collection = collectionOf(call.parameters());
  const std::string items = collectionUrl(call, collection) + "/items/";
  call.write([&](workspace::Session& session) {
    const auto transaction = session.writerOf(call.parameters().workspace());
    const FeatureWritten written =
        transaction->edit().dataset(collection.object).write(layer.name, writes).at(0);
    JsonWriter json;
    return call.answer(
        json.beginObject().field("id", written.id).field("location", items + toJson(written.id)).endObject());
  });
}

void changeItem(Call& call, FeatureWrite write) {
  const CollectionId collection = collectionOf(call.parameters());
  call.write([&](workspace::Session& session) {
    const auto transaction = session.writerOf(call.parameters().workspace());
    workspace::DatasetEditor dataset = transaction->edit().dataset(collection.object);
    // On the writer, so that nothing comes between the test and the change.
    if (call.header("if-match"))
      write.base = baseOfItem(call, dataset.feature(collection.layer, write.id.value()));
    dataset.write(collection.layer, {std::move(write)});
    return call.answer();
  });
}

void replaceItem(Call& call) {
  const Layer layer = writableLayer(call);
  changeItem(call,
             ItemEdit(call.body(), layer.schema, call.header("content-crs")).replacement(presentItem(call)));
}

void patchItem(Call& call) {
  const Layer layer = writableLayer(call);
  changeItem(call, ItemEdit(call.body(), layer.schema, call.header("content-crs")).patch(presentItem(call)));
}

void deleteItem(Call& call) { changeItem(call, {.op = FeatureOp::erase, .id = call.parameters().feature()}); }

// QGIS asks about a feature that need not exist, so only the collection is looked up.
void sendMethods(Call& call) {
  readCollectionLayer(call);
  NameValues headers{{"Allow", "GET, HEAD, OPTIONS"}};
  if (mayWrite(call)) {
    const bool one = call.parameters().hasPlaceholder("feature");
    headers.front().second += one ? ", PUT, PATCH, DELETE" : ", POST";
    headers.emplace_back(one ? "Accept-Patch" : "Accept-Post", one ? mergePatchMediaType : geoJsonMediaType);
  }
  sendAnswer(call.exchange(), call.answer(), headers);
}

}  // namespace

std::vector<Route> ogcEditRoutes() {
  return {
      {.name = "insertItem",
       .summary = "Insert a feature; Location has its URL",
       .method = "POST",
       .path = "",
       .audience = Audience::transactionOwner,
       .parameters = {"Content-Crs"},
       .body = Payload::json("GeoJsonFeature", geoJsonMediaType),
       .status = 201,
       .answer = Payload::json("Location"),
       .handle = insertItem},
      {.name = "replaceItem",
       .summary = "Replace a feature, under a lock or with If-Match",
       .method = "PUT",
       .path = "/{feature}",
       .audience = Audience::transactionOwner,
       .parameters = {"Content-Crs", "If-Match"},
       .body = Payload::json("GeoJsonFeature", geoJsonMediaType),
       .status = 204,
       .handle = replaceItem},
      {.name = "patchItem",
       .summary = "Change some of a feature, under a lock or with If-Match",
       .method = "PATCH",
       .path = "/{feature}",
       .audience = Audience::transactionOwner,
       .parameters = {"Content-Crs", "If-Match"},
       .body = Payload::json("GeoJsonPatch", mergePatchMediaType),
       .status = 204,
       .handle = patchItem},
      {.name = "deleteItem",
       .summary = "Delete a feature, under a lock or with If-Match",
       .method = "DELETE",
       .path = "/{feature}",
       .audience = Audience::transactionOwner,
       .parameters = {"If-Match"},
       .status = 204,
       .handle = deleteItem},
  };
}

std::vector<Route> ogcOptionRoutes() {
  return {
      {.name = "getItemsMethods",
       .summary = "Tell in Allow whether the caller can insert features",
       .method = "OPTIONS",
       .path = "",
       .audience = Audience::workspaceReader,
       .handle = sendMethods},
      {.name = "getItemMethods",
       .summary = "Tell in Allow whether the caller can change features",
       .method = "OPTIONS",
       .path = "/{feature}",
       .audience = Audience::workspaceReader,
       .handle = sendMethods},
  };
}

}  // namespace tranca::api
