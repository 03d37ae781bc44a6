#include "tranca/client/gis/remote/remote_dataset.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/failure.hpp"
#include "tranca/client/gis/remote/feature_json.hpp"

namespace tranca::client {

std::vector<Layer> RemoteDataset::layers() const {
  std::vector<Layer> layers;
  server_->forEach(object_ / "layers", [&](const Json& layer) { layers.push_back(layerFrom(layer)); });
  return layers;
}

Layer RemoteDataset::define(const std::string& layer, const LayerSchema& schema) const {
  return layerFrom(server_->put(routeOf(layer), jsonOf(schema)));
}

void RemoteDataset::drop(const std::string& layer) const { server_->remove(routeOf(layer)); }

IdRange RemoteDataset::reserveIds(const std::string& layer) const {
  const Json range = server_->post(routeOf(layer) / "ids", Json::object());
  return {FeatureId{range.at("first").get<std::int64_t>()}, FeatureId{range.at("last").get<std::int64_t>()}};
}

void RemoteDataset::forEach(const Layer& layer, const FeatureQuery& query,
                            const std::function<void(FeatureVersion&)>& visit) const {
  Route route = (routeOf(layer.name) / "features").with("geometry", "wkb");
  if (query.box) route = route.with("bbox", toString(*query.box));
  if (!query.since.empty()) route = route.with("since", query.since);
  const auto schema = std::make_shared<const LayerSchema>(layer.schema);
  server_->forEach(route, [&](const Json& item) {
    FeatureVersion feature = featureFrom(item, schema);
    visit(feature);
  });
}

void RemoteDataset::forEachOf(const Layer& layer, std::set<FeatureId> ids,
                              const std::function<void(FeatureVersion&)>& visit) const {
  constexpr std::size_t mostSingleRequests = 1000;
  const auto found = [&](FeatureVersion& feature) {
    if (ids.erase(feature.id) > 0) visit(feature);
  };
  if (ids.size() > mostSingleRequests) {
    forEach(layer, {}, found);
  } else {
    const auto schema = std::make_shared<const LayerSchema>(layer.schema);
    const Route features = (routeOf(layer.name) / "features").with("geometry", "wkb");
    for (const FeatureId id : std::set(ids)) {
      try {
        FeatureVersion feature = featureFrom(server_->get(features / std::to_string(id.value)), schema);
        found(feature);
      } catch (const Failure& failure) {
        if (!failure.is(ErrorCode::notFound)) throw;
      }
    }
    // The same code answers for a layer that is gone, which must not look like deleted features.
    if (!ids.empty()) server_->get(routeOf(layer.name));
  }
  for (const FeatureId id : ids) {
    FeatureVersion gone{.id = id, .deleted = true};
    visit(gone);
  }
}

std::vector<FeatureWritten> RemoteDataset::write(const Layer& layer,
                                                 const std::vector<FeatureWrite>& writes) const {
  Json body{{"operations", Json::array()}};
  Json& operations = body.at("operations");
  for (const FeatureWrite& write : writes) operations.push_back(jsonOf(write, layer.schema));
  const Json answer = server_->post(routeOf(layer.name) / "features", body);
  std::vector<FeatureWritten> written;
  for (const Json& item : answer.at("items")) {
    written.push_back({FeatureId{item.at("id").get<std::int64_t>()},
                       VersionNumber{item.at("version").get<std::int64_t>()},
                       item.at("changed").get<bool>()});
  }
  return written;
}

std::string RemoteDataset::writePacked(const Layer& layer, const std::string& body) const {
  const Route route = routeOf(layer.name) / "packed-features";
  const Request request{.method = "POST",
                        .route = layer.mark.empty() ? route : route.with("mark", layer.mark),
                        .idempotencyKey = newIdempotencyKey(),
                        .contentType = "application/vnd.tranca.features",
                        .length = body.size(),
                        .writeBody = [&](const ByteSink& sink) { sink(body); }};
  return textOf(server_->call(request), "mark");
}

}  // namespace tranca::client
