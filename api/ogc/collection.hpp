#pragma once

#include "tranca/api/dispatch/call.hpp"

namespace tranca::api {

/// G12: a layer of a dataset. Its text, such as o7_roads, outlasts a rename of the dataset, and needs no
/// encoding in a URL: clients paste it into one as it is.
struct CollectionId {
  ObjectId object;
  std::string layer;
};
std::string toString(const CollectionId& id);

/// The one in the path. Throws `not_found`.
CollectionId collectionOf(const Parameters& given);
std::string collectionUrl(Call& call, const CollectionId& id);

/// Returns `query(const DatasetReader&, const Layer&)`, for the collection in the path.
template <class Query>
auto readCollection(Call& call, Query&& query) {
  const CollectionId id = collectionOf(call.parameters());
  return call.readWorkspace([&](const workspace::WorkspaceReader& view) {
    const workspace::DatasetReader dataset = view.dataset(id.object);
    return query(dataset, dataset.layer(id.layer));
  });
}

inline Layer readCollectionLayer(Call& call) {
  return readCollection(call, [](const auto& /*dataset*/, const Layer& layer) { return layer; });
}

/// Whether the caller can write to the workspace in the path. Throws if they cannot even read it.
bool mayWrite(Call& call);

/// Changes with the feature's state. Its version number would not, until a check-in seals that version.
std::string etagOf(const FeatureVersion& feature);

}  // namespace tranca::api
