#pragma once

#include <unordered_map>

#include "tranca/api/json/reader.hpp"
#include "tranca/api/json/writer.hpp"
#include "tranca/model/gis/feature.hpp"

namespace tranca::api {

/// Turns the `properties` of features into values of one schema, which must outlive it.
class PropertyReader {
 public:
  explicit PropertyReader(const LayerSchema& schema);

  /// Refuses a name that is no field, and a value that its field cannot hold.
  std::vector<std::pair<std::string, Value>> read(JsonValue properties) const;

 private:
  [[noreturn]] void rejectUnknown(JsonValue property) const;

  const LayerSchema& schema_;
  std::unordered_map<std::string_view, const Field*> fields_;
};

/// An object with every field of the feature's own schema.
void writeProperties(JsonWriter& json, const FeatureVersion& feature);

}  // namespace tranca::api
