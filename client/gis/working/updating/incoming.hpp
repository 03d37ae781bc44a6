#pragma once

#include <functional>
#include <optional>
#include <string>

#include "tranca/client/gis/working/store/sql.hpp"
#include "tranca/model/gis/feature.hpp"

namespace tranca::client {

/// A feature on its way into the GeoPackage.
struct IncomingFeature {
  FeatureId id;
  VersionNumber version;
  std::optional<Feature> state;  ///< Nothing if it is deleted.
};

/// Holds the features that an update has fetched, in a temporary file. So the GeoPackage is not locked while
/// the network is awaited, and a layer need not fit in memory.
class Incoming {
 public:
  using Visitor = std::function<void(IncomingFeature&)>;
  using Supplier = std::function<void(const std::string& layer, const Visitor&)>;

  /// With a supplier, forEach() gives its features and none are fetched.
  explicit Incoming(Supplier supplier = {});

  /// In place of an earlier state of the feature.
  void add(const std::string& layer, const FeatureVersion& feature);
  /// Nothing if the layer has none.
  std::optional<FeatureId> highestId(const std::string& layer);
  /// By id.
  void forEach(const std::string& layer, const Visitor& visit);

 private:
  Supplier supplier_;
  Sql sql_;
};

}  // namespace tranca::client
