#include <algorithm>

#include "tranca/api/gis/dataset_call.hpp"
#include "tranca/api/gis/features.hpp"
#include "tranca/api/gis/packed_writes.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

workspace::FeatureFilter featureFilterOf(const Parameters& given) {
  workspace::FeatureFilter filter{.since = given.text("since")};
  const auto sides = given.text("bbox");
  if (!sides) return filter;
  if (filter.since)
    refuse(ErrorCode::invalidRequest, "`bbox` and `since` do not go together. State one of them.");
  filter.box = parseBox(*sides);
  if (!filter.box || filter.box->west > filter.box->east || filter.box->south > filter.box->north) {
    refuse(ErrorCode::invalidRequest,
           "The query parameter `bbox` must be four numbers, in the order WEST,SOUTH,EAST,NORTH.");
  }
  return filter;
}

void listFeatures(Call& call) {
  const Parameters& given = call.parameters();
  const GeometryForm form = geometryFormOf(given);
  const auto filter = featureFilterOf(given);
  const auto page = readDataset(call, [&](const auto& dataset) {
    return dataset.features(given.layer(), filter, featurePageOf(given));
  });
  call.reply(listOf(page, writeFeature, form));
}

void getFeature(Call& call) {
  const Parameters& given = call.parameters();
  const GeometryForm form = geometryFormOf(given);
  JsonWriter json;
  writeFeature(
      json,
      readDataset(call, [&](const auto& dataset) { return dataset.feature(given.layer(), given.feature()); }),
      form);
  call.reply(json);
}

std::vector<FeatureWrite> readFeatureWrites(Call& call, const LayerSchema& schema) {
  const auto operations = call.fields({"operations"}).at("operations").array();
  const PropertyReader properties(schema);
  std::vector<FeatureWrite> writes;
  writes.reserve(operations.size());
  try {
    for (const JsonValue operation : operations) writes.push_back(readFeatureWrite(operation, properties));
  } catch (const Error& error) {
    throw inOperation(error, writes.size());
  }
  return writes;
}

Layer layerToWrite(Call& call) {
  const Parameters& given = call.parameters();
  return call.read([&](auto& reader) {
    reader.requireWritable(given.workspace());
    return reader.workspace(given.workspace()).dataset(given.object()).layer(given.layer());
  });
}

// Geometry is parsed and measured here, so that the project's one writer only has to store it.
void writeFeatures(Call& call) {
  const Layer layer = layerToWrite(call);
  const auto writes = readFeatureWrites(call, layer.schema);
  writeDataset(call, [&](auto& dataset) {
    return call.answer(
        JsonWriter().beginObject().field("items", dataset.write(layer.name, writes)).endObject());
  });
}

void writePackedFeatures(Call& call) {
  const Layer layer = layerToWrite(call);
  const auto since = call.parameters().text("mark");
  const auto writes = readPackedWrites(call, layer.schema);
  writeDataset(call, [&](auto& dataset) {
    const bool alone = since && dataset.unchangedSince(layer.name, *since);
    const auto written = dataset.write(layer.name, writes);
    JsonWriter json;
    json.beginObject().field("changed", std::ranges::count_if(written, &FeatureWritten::changed));
    if (alone) json.field("mark", dataset.mark(layer.name));
    return call.answer(json.endObject());
  });
}

void reserveIds(Call& call) {
  call.write([&](workspace::Session& session) {
    const Parameters& given = call.parameters();
    const IdRange range = session.reserveIds(given.workspace(), given.object(), given.layer());
    return call.answer(
        JsonWriter().beginObject().field("first", range.first).field("last", range.last).endObject());
  });
}

}  // namespace

std::vector<Route> featureRoutes() {
  return {
      {.name = "listFeatures",
       .summary = "List a layer's features by id, at most 10,000 in a page",
       .method = "GET",
       .path = "/features",
       .audience = Audience::workspaceReader,
       .parameters = {"bbox", "since", "geometry", "version", "at"},
       .answer = Payload::list("Feature"),
       .handle = listFeatures},
      {.name = "writeFeatures",
       .summary = "Insert, update, replace and delete features, all or none",
       .method = "POST",
       .path = "/features",
       .audience = Audience::transactionOwner,
       .body = Payload::json("FeatureOperations"),
       .answer = Payload::json("FeaturesWritten"),
       .handle = writeFeatures},
      {.name = "writePackedFeatures",
       .summary = "Write features in bulk, all or none, from a binary body that features-api.md describes",
       .method = "POST",
       .path = "/packed-features",
       .audience = Audience::transactionOwner,
       .parameters = {"mark"},
       .body = Payload::text("application/vnd.tranca.features"),
       .answer = Payload::json("PackedFeaturesWritten"),
       .handle = writePackedFeatures},
      {.name = "getFeature",
       .summary = "Get a feature",
       .method = "GET",
       .path = "/features/{feature}",
       .audience = Audience::workspaceReader,
       .parameters = {"geometry", "version", "at"},
       .answer = Payload::json("Feature"),
       .handle = getFeature},
      {.name = "reserveIds",
       .summary =
           "Reserve a million feature ids for the caller; a designer may also ask in a shared workspace",
       .method = "POST",
       .path = "/ids",
       .audience = Audience::transactionOwner,
       .status = 201,
       .answer = Payload::json("IdRange"),
       .handle = reserveIds},
  };
}

}  // namespace tranca::api
