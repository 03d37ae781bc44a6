#include "tranca/client/gis/importing/merged_schema.hpp"

#include "tranca/client/gis/files/equivalence.hpp"
#include "tranca/client/gis/files/gdal/crs.hpp"
#include "tranca/client/gis/files/gdal/schemas.hpp"
#include "tranca/client/gis/files/shape.hpp"
#include "tranca/client/gis/files/values.hpp"

namespace tranca::client {
namespace {

/// For each field of the file, the one of `before` that it is: by name, or by as much as a .dbf keeps of it.
std::vector<std::optional<std::size_t>> counterpartsOf(const LayerSchema& file, const LayerSchema& before,
                                                       VectorFormat format) {
  constexpr std::size_t dbaseName = 10;
  std::vector<std::optional<std::size_t>> counterparts;
  for (const Field& field : file.fields) {
    const std::string name = lowerCase(field.name);
    const auto named = [&](const Field& old) { return lowerCase(old.name) == name; };
    const auto cut = [&](const Field& old) {
      return isShapefile(format) && lowerCase(old.name.substr(0, dbaseName)) == name;
    };
    auto found = std::ranges::find_if(before.fields, named);
    if (found == before.fields.end() && std::ranges::count_if(before.fields, cut) == 1)
      found = std::ranges::find_if(before.fields, cut);
    counterparts.push_back(found == before.fields.end() ? std::nullopt : before.indexOf(found->name));
  }
  return counterparts;
}

/// For each field of the file, whether its counterpart's type holds all its values.
std::vector<bool> valuesFit(const SourceLayer& layer, const LayerSchema& before,
                            const std::vector<std::optional<std::size_t>>& counterparts) {
  const std::vector<Field>& fields = layer.schema.fields;
  std::vector<bool> fit(fields.size(), true);
  std::vector<std::size_t> doubtful;
  for (std::size_t index = 0; index < fields.size(); ++index) {
    if (counterparts[index] && !widens(fields[index].type, before.fields[*counterparts[index]].type))
      doubtful.push_back(index);
  }
  if (doubtful.empty()) return fit;
  layer.features.forEach([&](FeatureId, Feature& feature) {
    for (const std::size_t index : doubtful)
      fit[index] = fit[index] && convertedValue(feature.values[index], fields[index].type,
                                                before.fields[*counterparts[index]].type);
  });
  return fit;
}

}  // namespace

MergedSchema::MergedSchema(const Source& source, const SourceLayer& layer, const LayerSchema* before)
    : schema_(before == nullptr ? layer.schema : *before), asInFile_(before == nullptr) {
  if (before == nullptr) {
    for (std::size_t index = 0; index < schema_.fields.size(); ++index)
      origins_.push_back({Fate::added, index, schema_.fields[index].type});
    steps_.push_back(schema_);
    return;
  }
  mergeGeometry(source, layer);
  // GeoJSON without features has no way to tell its fields.
  if (source.format != VectorFormat::geoJson || layer.features.size() > 0)
    mergeFields(source, layer, *before);
  if (!layer.schema.title.empty()) schema_.title = layer.schema.title;
  if (!layer.schema.description.empty()) schema_.description = layer.schema.description;
  if (schema_.title != before->title || schema_.description != before->description)
    changes_.emplace_back("new title or description");
  makeRoomForFields(schema_);
  if (schema_ == *before) return;
  // The server only widens a type, so any other change of one is a field dropped and added again.
  LayerSchema between = schema_;
  for (std::size_t index = origins_.size(); index-- > 0;) {
    if (origins_[index].fate == Fate::retyped)
      between.fields.erase(between.fields.begin() + static_cast<std::ptrdiff_t>(index));
  }
  if (between != schema_) steps_.push_back(between);
  steps_.push_back(schema_);
}

void MergedSchema::mergeGeometry(const Source& source, const SourceLayer& layer) {
  const LayerSchema& file = layer.schema;
  if (!schema_.geometry && layer.features.kinds().empty()) return;
  if (!schema_.geometry || !file.geometry) {
    source.reject(
        "it has {} geometry, and the dataset's layer '{}' has {}. Import it as another layer or dataset, "
        "with --layer or --as.",
        file.geometry ? "a" : "no", layer.name, file.geometry ? "none" : "one");
  }
  GeometryType& type = *schema_.geometry;
  const GeometryType old = type;
  const GeometryType found = layer.features.commonType().value_or(old);
  if (!geometryFits(layer, schema_)) type.kind = GeometryKind::geometry;
  if (old.kind != GeometryKind::geometry) type = {type.kind, old.z || found.z, old.m || found.m};
  if (type != old)
    changes_.push_back(
        fmt::format("geometry type {}{}{}", nameOf(type.kind), type.z ? " Z" : "", type.m ? " M" : ""));
  multipart_ = isShapefile(source.format) &&
               (type.kind == GeometryKind::multiLineString || type.kind == GeometryKind::multiPolygon);
  if ((!file.crs && !source.options.crsGiven) || sameCoordinateSystem(schema_.crs, file.crs)) return;
  changes_.push_back(
      fmt::format("coordinate system {}, was {}", nameOfSystem(file.crs), nameOfSystem(schema_.crs)));
  schema_.crs = file.crs;
}

void MergedSchema::mergeFields(const Source& source, const SourceLayer& layer, const LayerSchema& before) {
  const std::vector<Field>& fields = layer.schema.fields;
  const auto counterparts = counterpartsOf(layer.schema, before, source.format);
  const std::vector<bool> fit = valuesFit(layer, before, counterparts);
  schema_.fields.clear();
  for (std::size_t old = 0; old < before.fields.size(); ++old) {
    Field field = before.fields[old];
    const auto index = static_cast<std::size_t>(std::ranges::find(counterparts, old) - counterparts.begin());
    if (index == fields.size()) {
      changes_.push_back(fmt::format("field '{}' dropped", field.name));
      continue;
    }
    const Field& own = fields[index];
    const bool wider = own.type != field.type && widens(field.type, own.type);
    // Only a GeoPackage has every type, and so means the one that it declares.
    if (!fit[index] || (wider && source.format == VectorFormat::geoPackage)) {
      changes_.push_back(
          fmt::format("field '{}' is {}, was {}", field.name, nameOf(own.type), nameOf(field.type)));
      field = {field.name, own.type, own.width, own.precision};
    } else if (field.type == FieldType::text && field.width > 0 && own.width > field.width) {
      changes_.push_back(fmt::format("field '{}' widened to {}", field.name, own.width));
      field.width = own.width;
    }
    addField(field, {fit[index] || wider ? Fate::kept : Fate::retyped, index, own.type, old});
  }
  for (std::size_t index = 0; index < fields.size(); ++index) {
    if (counterparts[index]) continue;
    changes_.push_back(fmt::format("field '{}' added", fields[index].name));
    addField(fields[index], {Fate::added, index, fields[index].type});
  }
}

void MergedSchema::addField(Field field, Origin origin) {
  schema_.fields.push_back(std::move(field));
  origins_.push_back(origin);
}

void MergedSchema::convert(Feature& feature) const {
  if (asInFile_) return;
  std::vector<Value> values;
  values.reserve(origins_.size());
  for (const Origin& origin : origins_) {
    Value& value = feature.values[origin.inFile];
    const FieldType type = schema_.fields[values.size()].type;
    values.push_back(widens(origin.typeInFile, type)
                         ? std::move(value)
                         : convertedValue(value, origin.typeInFile, type).value());
  }
  feature.values = std::move(values);
  if (multipart_) feature.geometry = asMultipart(feature.geometry);
}

bool geometryFits(const SourceLayer& layer, const LayerSchema& schema) {
  return std::ranges::all_of(layer.features.kinds(), [&](GeometryKind kind) {
    return schema.geometry && schema.geometry->admits(kind);
  });
}

}  // namespace tranca::client
