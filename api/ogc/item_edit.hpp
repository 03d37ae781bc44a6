#pragma once

#include "tranca/api/json/reader.hpp"
#include "tranca/api/ogc/projection.hpp"
#include "tranca/model/gis/feature.hpp"

namespace tranca::api {

/// Part 4: turns the GeoJSON feature in a request into a write.
class ItemEdit {
 public:
  /// The schema must outlive it. `contentCrs` is that header's value.
  ItemEdit(JsonValue body, const LayerSchema& schema, std::optional<std::string_view> contentCrs);

  /// The server picks the id, whatever the body says.
  FeatureWrite insertion() const;
  FeatureWrite replacement(const FeatureVersion& present) const;
  /// RFC 7396.
  FeatureWrite patch(const FeatureVersion& present) const;

 private:
  FeatureWrite updateOf(const FeatureVersion& present) const;
  std::vector<std::pair<std::string, Value>> properties() const;
  void nullTheRest(FeatureWrite& write) const;
  Geometry stored(Geometry stated) const;

  JsonObject fields_;
  const LayerSchema& schema_;
  Projection projection_;
};

}  // namespace tranca::api
