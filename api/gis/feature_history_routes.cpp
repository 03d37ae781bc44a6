#include "tranca/api/gis/dataset_call.hpp"
#include "tranca/api/gis/features.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

void listFeatureVersions(Call& call) {
  const Parameters& given = call.parameters();
  const GeometryForm form = geometryFormOf(given);
  const auto page = readDataset(call, [&](const auto& dataset) {
    return dataset.history(given.layer(), given.feature(), featurePageOf(given));
  });
  call.reply(listOf(page, writeFeatureVersion, form));
}

void listFeatureChanges(Call& call) {
  const Parameters& given = call.parameters();
  const GeometryForm form = geometryFormOf(given);
  const auto from = given.number<VersionNumber>("from", 1);
  const auto to = given.number<VersionNumber>("to", 1);
  const auto page = call.readWorkspace([&](const workspace::WorkspaceReader& view) {
    const auto after = view.dataset(given.object(), to);
    const auto before = from ? view.dataset(given.object(), from) : after.predecessor();
    return after.differenceFrom(before, given.text("layer"), featurePageOf(given));
  });
  call.reply(listOf(page, writeFeatureChange, form));
}

void listDiscardedChangesets(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(
      call.read([&](auto& reader) { return reader.discardedChangesets(given.workspace(), given.page()); }));
}

void listDiscardedFeatures(Call& call) {
  const Parameters& given = call.parameters();
  const GeometryForm form = geometryFormOf(given);
  const auto page = call.read([&](auto& reader) {
    return reader.discardedFeatures(given.workspace(), given.id<ChangesetId>("changeset"),
                                    featurePageOf(given));
  });
  call.reply(listOf(page, writeFeatureVersion, form));
}

}  // namespace

std::vector<Route> featureHistoryRoutes() {
  return {
      {.name = "listFeatureVersions",
       .summary = "List a feature's history, oldest first",
       .method = "GET",
       .path = "/objects/{object}/layers/{layer}/features/{feature}/versions",
       .audience = Audience::workspaceReader,
       .parameters = {"geometry", "version", "at"},
       .answer = Payload::list("FeatureVersion"),
       .handle = listFeatureVersions},
      {.name = "listFeatureChanges",
       .summary = "List the features that differ between two versions, or between a workspace and its parent",
       .method = "GET",
       .path = "/objects/{object}/difference",
       .audience = Audience::workspaceReader,
       .parameters = {"from", "to", "layer", "geometry", "at"},
       .answer = Payload::list("FeatureChange"),
       .handle = listFeatureChanges},
      {.name = "listDiscardedChangesets",
       .summary = "List the changes to layers that a workspace discarded",
       .method = "GET",
       .path = "/discarded-features",
       .audience = Audience::workspaceReader,
       .answer = Payload::list("DiscardedChangeset"),
       .handle = listDiscardedChangesets},
      {.name = "listDiscardedFeatures",
       .summary = "List the features of one discarded change",
       .method = "GET",
       .path = "/discarded-features/{changeset}",
       .audience = Audience::workspaceReader,
       .parameters = {"geometry"},
       .answer = Payload::list("FeatureVersion"),
       .handle = listDiscardedFeatures},
  };
}

}  // namespace tranca::api
