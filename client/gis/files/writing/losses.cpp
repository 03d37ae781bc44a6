#include "tranca/client/gis/files/writing/losses.hpp"

#include <map>

#include "tranca/client/gis/files/equivalence.hpp"
#include "tranca/client/gis/files/gdal/crs.hpp"
#include "tranca/client/gis/files/shape.hpp"
#include "tranca/client/gis/files/values.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

bool sameKindOfType(FieldType own, FieldType back) {
  const auto whole = [](FieldType type) { return isInteger(type) && type != FieldType::boolean; };
  return own == back || (whole(own) && whole(back)) || (isFloat(own) && isFloat(back)) ||
         (own == FieldType::text && isTemporal(back));
}

std::string shownValue(FieldType type, const Value& value) {
  constexpr std::size_t shownBytes = 30;
  if (isNull(value)) return "null";
  std::string text = textOfValue(type, value);
  if (text.size() <= shownBytes) return '\'' + text + '\'';
  return fmt::format("'{}...' ({} bytes)", printable(text.substr(0, shownBytes)), text.size());
}

std::string geometryInWords(const Geometry& geometry) {
  if (geometry.null()) return "none";
  const GeometryType type = geometry.type();
  return fmt::format("{}{}{}{}", geometry.envelope() ? "" : "empty ", nameOf(type.kind), type.z ? " Z" : "",
                     type.m ? " M" : "");
}

/// Counts the features that lose something, by what they lose.
class FeatureLosses {
 public:
  FeatureLosses(const LayerSchema& own, const LayerSchema& back, VectorFormat format)
      : own_(&own), back_(&back), format_(format), used_(own.fields.size()) {}

  void compare(FeatureId id, const Feature& own, const Feature& back) {
    compareGeometry(id, own.geometry, back.geometry);
    for (std::size_t index = 0; index < std::min(own.values.size(), back.values.size()); ++index) {
      const Field& field = own_->fields[index];
      const FieldType type = back_->fields[index].type;
      used_[index] = used_[index] || !isNull(own.values[index]);
      if (sameContent(field.type, own.values[index], type, back.values[index])) continue;
      Tally& tally = tallies_[fmt::format("the value of '{}'", field.name)];
      if (tally.count++ > 0) continue;
      tally.example =
          fmt::format("in feature {}, {} becomes {}", id.value, shownValue(field.type, own.values[index]),
                      shownValue(type, back.values[index]));
    }
  }

  bool hasValues(std::size_t field) const { return used_[field]; }

  void tell(std::vector<std::string>& losses) const {
    for (const auto& [what, tally] : tallies_)
      losses.push_back(fmt::format("{} of {}: {}", what, counted(tally.count, "feature"), tally.example));
  }

 private:
  struct Tally {
    std::size_t count = 0;
    std::string example;
  };

  /// A change of type is told once, and not for every value.
  static bool sameContent(FieldType ownType, const Value& own, FieldType backType, const Value& back) {
    if (sameValue(own, back) || isNull(own) || isNull(back)) return sameValue(own, back);
    const auto converted = convertedValue(back, backType, ownType);
    if (converted && sameValue(plainSpelling(ownType, own), plainSpelling(ownType, *converted))) return true;
    const std::string text = textOfValue(ownType, own);
    if (ownType == FieldType::json && text == '"' + textOfValue(backType, back) + '"') return true;
    return ownType != backType && text == textOfValue(backType, back);
  }

  void compareGeometry(FeatureId id, const Geometry& own, const Geometry& back) {
    if (own == back || (isShapefile(format_) && asShapefileHolds(own) == asShapefileHolds(back))) return;
    const std::string from = geometryInWords(own);
    const std::string to = geometryInWords(back);
    Tally& tally =
        tallies_[from == to ? "the exact vertices" : fmt::format("the geometry ({} becomes {})", from, to)];
    if (tally.count++ == 0) tally.example = fmt::format("the first is feature {}", id.value);
  }

  const LayerSchema* own_;
  const LayerSchema* back_;
  VectorFormat format_;
  std::vector<bool> used_;
  std::map<std::string, Tally> tallies_;
};

void tellFieldLosses(const LayerSchema& own, const LayerSchema& back,
                     const std::function<bool(std::size_t)>& typeMatters, std::vector<std::string>& losses) {
  for (std::size_t index = 0; index < own.fields.size(); ++index) {
    const Field& field = own.fields[index];
    if (index >= back.fields.size()) {
      losses.push_back(fmt::format("the field '{}'", field.name));
      continue;
    }
    const Field& other = back.fields[index];
    if (other.name != field.name)
      losses.push_back(fmt::format("the name of the field '{}', which becomes '{}'", field.name, other.name));
    if (typeMatters(index) && !sameKindOfType(field.type, other.type))
      losses.push_back(fmt::format("the type of the field '{}': {} becomes {}", field.name,
                                   nameOf(field.type), nameOf(other.type)));
  }
}

}  // namespace

std::vector<std::string> lossesBetween(const SourceLayer& layer, const SourceLayer& back, VectorFormat format,
                                       const Writing& writing) {
  if (back.features.size() + writing.omitted.size() != layer.features.size())
    return {
        fmt::format("all but {} of its {}", back.features.size(), counted(layer.features.size(), "feature"))};
  std::vector<std::string> losses = writing.remarks;
  if (!writing.omitted.empty()) {
    losses.push_back(fmt::format(
        "{} without a geometry{}: the first is feature {}", counted(writing.omitted.size(), "feature"),
        format == VectorFormat::csv ? " or any value" : "", writing.omitted.begin()->value));
  }
  if (layer.schema.geometry && !sameCoordinateSystem(layer.schema.crs, back.schema.crs))
    losses.push_back(fmt::format("the coordinate system: {} becomes {}", nameOfSystem(layer.schema.crs),
                                 nameOfSystem(back.schema.crs)));
  FeatureLosses features(layer.schema, back.schema, format);
  Spool::Reader reader(back.features);
  Feature read;
  layer.features.forEach([&](FeatureId id, Feature& feature) {
    if (writing.omitted.contains(id)) return;
    reader.next(read);
    features.compare(id, feature, read);
  });
  const auto typeMatters = [&](std::size_t index) {
    if (format == VectorFormat::geoJson && layer.schema.fields[index].type == FieldType::json) return false;
    return !isUntyped(format) || features.hasValues(index);
  };
  tellFieldLosses(layer.schema, back.schema, typeMatters, losses);
  features.tell(losses);
  return losses;
}

}  // namespace tranca::client
