#include "tranca/model/gis/feature.hpp"

namespace tranca {
namespace {

const Value& valueNamed(const FeatureVersion& version, const std::string& field) {
  static const Value null;
  const auto index = version.schema->indexOf(field);
  return index ? version.state.values.at(*index) : null;
}

}  // namespace

std::optional<FeatureChange> changeBetween(std::string layer, std::optional<FeatureVersion> before,
                                           std::optional<FeatureVersion> after) {
  if (!before && !after) return std::nullopt;
  const FeatureId id = before ? before->id : after->id;
  FeatureChange change{std::move(layer), id, std::move(before), std::move(after)};
  if (!change.before || !change.after) return change;
  const auto compare = [&](const std::string& field) {
    if (!sameValue(valueNamed(*change.before, field), valueNamed(*change.after, field)))
      change.fields.push_back(field);
  };
  // A dropped field is a change of the schema, and not one of every feature.
  for (const Field& field : change.after->schema->fields) compare(field.name);
  change.geometryChanged = change.before->state.geometry != change.after->state.geometry;
  if (change.fields.empty() && !change.geometryChanged) return std::nullopt;
  return change;
}

}  // namespace tranca
