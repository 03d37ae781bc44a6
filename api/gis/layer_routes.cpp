#include <utf8proc.h>

#include "tranca/api/gis/dataset_call.hpp"
#include "tranca/api/gis/layers.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

void listDatasets(Call& call) {
  call.reply(call.readWorkspace([&](const auto& view) { return view.datasets(call.parameters().page()); }));
}

void listLayers(Call& call) {
  const auto layers = readDataset(call, [](const auto& dataset) { return dataset.layers(); });
  call.reply(pageOfLayers(layers, call.parameters().page()));
}

void getLayer(Call& call) {
  call.reply(
      readDataset(call, [&](const auto& dataset) { return dataset.layer(call.parameters().layer()); }));
}

// A name in a path can be any bytes, and one that JSON cannot show could not be named again.
void requireUtf8Name(std::string_view name) {
  const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(name.data());
  if (utf8proc_decompose(bytes, std::ssize(name), nullptr, 0, utf8proc_option_t{}) >= 0) return;
  refuse(ErrorCode::invalidRequest, "The layer's name is not UTF-8. Percent-encode its UTF-8 bytes.");
}

void defineLayer(Call& call) {
  const std::string name = call.parameters().layer();
  requireUtf8Name(name);
  call.read([&](auto& reader) { reader.requireWritable(call.parameters().workspace()); });
  auto schema = call.body().as<LayerSchema>();
  writeDataset(call, [&](auto& dataset) { return call.answer(dataset.define(name, std::move(schema))); });
}

void dropLayer(Call& call) {
  writeDataset(call, [&](auto& dataset) {
    dataset.drop(call.parameters().layer());
    return call.answer();
  });
}

}  // namespace

std::vector<Route> layerRoutes() {
  return {
      {.name = "listDatasets",
       .summary = "List the datasets that have had a layer, by path",
       .method = "GET",
       .path = "/datasets",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .answer = Payload::list("Version"),
       .handle = listDatasets},
      {.name = "listLayers",
       .summary = "List a dataset's layers, oldest first",
       .method = "GET",
       .path = "/objects/{object}/layers",
       .audience = Audience::workspaceReader,
       .parameters = {"version", "at"},
       .answer = Payload::list("Layer"),
       .handle = listLayers},
      {.name = "getLayer",
       .summary = "Get a layer's schema, extent and mark",
       .method = "GET",
       .path = "/objects/{object}/layers/{layer}",
       .audience = Audience::workspaceReader,
       .parameters = {"version", "at"},
       .answer = Payload::json("Layer"),
       .handle = getLayer},
      {.name = "defineLayer",
       .summary = "Create a layer, or replace its schema",
       .method = "PUT",
       .path = "/objects/{object}/layers/{layer}",
       .audience = Audience::transactionOwner,
       .body = Payload::json("LayerSchema"),
       .answer = Payload::json("Layer"),
       .handle = defineLayer},
      {.name = "dropLayer",
       .summary = "Delete a layer with all its features",
       .method = "DELETE",
       .path = "/objects/{object}/layers/{layer}",
       .audience = Audience::transactionOwner,
       .status = 204,
       .handle = dropLayer},
  };
}

}  // namespace tranca::api
