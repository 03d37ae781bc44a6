#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tranca/client/remote/server.hpp"
#include "tranca/model/gis/feature.hpp"

namespace tranca::client {

/// At most one of the two.
struct FeatureQuery {
  std::optional<Box> box;
  std::string since;  ///< A layer's mark. Deleted features then come too.
};

/// One dataset in one workspace of the server. Geometry crosses the wire as WKB, so nothing is rounded.
class RemoteDataset {
 public:
  /// `object` is the dataset's route. Its query, such as `at`, goes with every call.
  RemoteDataset(Server& server, Route object) : server_(&server), object_(std::move(object)) {}

  std::vector<Layer> layers() const;
  Layer define(const std::string& layer, const LayerSchema& schema) const;
  void drop(const std::string& layer) const;
  IdRange reserveIds(const std::string& layer) const;

  /// In the order of their ids, a page in memory at a time. Values are those of `layer.schema`.
  void forEach(const Layer& layer, const FeatureQuery& query,
               const std::function<void(FeatureVersion&)>& visit) const;
  /// These features, in no order. One that the layer does not have comes as deleted.
  void forEachOf(const Layer& layer, std::set<FeatureId> ids,
                 const std::function<void(FeatureVersion&)>& visit) const;
  /// One request: all or none. The properties are fields of `layer.schema`.
  std::vector<FeatureWritten> write(const Layer& layer, const std::vector<FeatureWrite>& writes) const;
  /// The same for a body of packWrite(). Returns the layer's new mark if these writes are all that has
  /// changed since `layer.mark`, and else "".
  std::string writePacked(const Layer& layer, const std::string& body) const;

 private:
  Route routeOf(const std::string& layer) const { return object_ / "layers" / layer; }

  Server* server_;
  Route object_;
};

}  // namespace tranca::client
