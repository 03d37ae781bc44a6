#include "tranca/client/gis/importing/layer_import.hpp"

#include "tranca/client/gis/files/equivalence.hpp"
#include "tranca/client/gis/files/shape.hpp"
#include "tranca/client/gis/files/values.hpp"
#include "tranca/client/gis/importing/write_batches.hpp"
#include "tranca/model/gis/value_codec.hpp"

namespace tranca::client {
namespace {

using Fate = MergedSchema::Fate;

std::optional<std::size_t> fieldCalled(const LayerSchema& schema, const std::string& name) {
  const auto found = std::ranges::find_if(
      schema.fields, [&](const Field& field) { return lowerCase(field.name) == lowerCase(name); });
  return found == schema.fields.end() ? std::nullopt : schema.indexOf(found->name);
}

}  // namespace

bool hasKey(const SourceLayer& layer, const std::string& key) {
  return fieldCalled(layer.schema, key) || (layer.hasIds && (key == layer.schema.idColumn || key == "id"));
}

LayerImport::LayerImport(const Source& source, const SourceLayer& layer, std::optional<Layer> stored,
                         const RemoteDataset* dataset, const MatchOptions& options)
    : source_(&source),
      layer_(&layer),
      stored_(std::move(stored)),
      merged_(source, layer, stored_ ? &stored_->schema : nullptr),
      numbersRows_(options.newDataset) {
  chooseKey(options);
  printFile();
  if (stored_) printStored(*dataset);
  byId_ || keyField_ ? matchByKey(file_, before_) : matchByContent(file_, before_);
  count();
  // A first import that was cut short goes on as it began.
  const auto inPlace = [&](const FeaturePrint& old) {
    return old.matched() && file_[old.match].id == old.id;
  };
  keepIds_ =
      byId_ || (layer.hasIds && (!stored_ || (options.unpublished && std::ranges::all_of(before_, inPlace))));
}

void LayerImport::chooseKey(const MatchOptions& options) {
  const auto inFile = fieldCalled(layer_->schema, options.key);
  if (!inFile) {
    // The ids of GeoJSON are often row numbers.
    const bool stable = source_->format == VectorFormat::geoPackage || hasKey(*layer_, options.key);
    byId_ = layer_->hasIds && stable && !options.byContent;
    return;
  }
  const auto origin = std::ranges::find(merged_.origins(), *inFile, &MergedSchema::Origin::inFile);
  if (stored_ && origin->fate != Fate::kept) {
    source_->reject(
        "the dataset's layer '{}' has no field '{}' of that type to match by. Give another --key, or none.",
        name(), options.key);
  }
  keyField_ = static_cast<std::size_t>(origin - merged_.origins().begin());
}

FeaturePrint LayerImport::printOf(FeatureId id, Feature& feature) const {
  FeaturePrint print{.id = id};
  if (byId_) print.key = {1, static_cast<std::uint64_t>(id.value)};
  // A new layer has nothing to be compared with.
  if (!stored_ && !keyField_) return print;
  // Both sides are compared as the file's format can hold them.
  if (source_->format == VectorFormat::geoPackage) feature = asGeoPackageHolds(std::move(feature));
  if (isShapefile(source_->format)) feature.geometry = asShapefileHolds(feature.geometry);
  if (stored_) print.geometry = fingerprintOf(feature.geometry.wkb());
  std::string values;
  for (std::size_t index = 0; index < feature.values.size(); ++index) {
    if (isNull(feature.values[index])) continue;
    const Value value = plainSpelling(merged_.schema().fields[index].type, std::move(feature.values[index]));
    const Fate fate = merged_.origins()[index].fate;
    print.hasAddedValue = print.hasAddedValue || fate == Fate::added;
    print.hasRetypedValue = print.hasRetypedValue || fate == Fate::retyped;
    const std::size_t start = values.size();
    packValue(values, static_cast<std::int64_t>(index));
    packValue(values, value);
    if (index == keyField_) print.key = fingerprintOf(std::string_view(values).substr(start));
    if (fate != Fate::kept) values.resize(start);
  }
  print.values = fingerprintOf(values);
  return print;
}

void LayerImport::printFile() {
  file_.reserve(layer_->features.size());
  layer_->features.forEach([&](FeatureId id, Feature& feature) {
    if (bytesOf(feature) > WriteBatches::largestFeature) {
      source_->reject("feature {} of '{}' is larger than {} MiB. Split it.", id.value, layer_->name,
                      WriteBatches::largestFeature >> 20U);
    }
    if (layer_->hasIds && !isFeatureId(id.value))
      source_->reject("feature {} of '{}' has an id that a dataset cannot keep. Give it another.", id.value,
                      layer_->name);
    merged_.convert(feature);
    file_.push_back(printOf(id, feature));
  });
  if (!keyField_ && !byId_) return;
  const std::string& key = byId_ ? layer_->schema.idColumn : merged_.schema().fields[*keyField_].name;
  if (const auto blank = std::ranges::find(file_, Fingerprint{}, &FeaturePrint::key); blank != file_.end())
    source_->reject("feature {} of '{}' has no '{}'. Fill it in, or give another --key.", blank->id.value,
                    layer_->name, key);
  if (const auto twin = repeatedKey(file_)) {
    source_->reject(
        "feature {} of '{}' has the same '{}' as an earlier one. Correct it, or give another --key.",
        file_[*twin].id.value, layer_->name, key);
  }
}

void LayerImport::printStored(const RemoteDataset& dataset) {
  before_.reserve(file_.size());
  dataset.forEach(*stored_, {}, [&](FeatureVersion& version) {
    Feature feature{std::move(version.state.geometry)};
    for (const MergedSchema::Origin& origin : merged_.origins())
      feature.values.push_back(origin.fate == Fate::kept ? std::move(version.state.values[origin.before])
                                                         : Value{});
    before_.push_back(printOf(version.id, feature));
    before_.back().version = version.number;
  });
}

void LayerImport::count() {
  counts_.deleted = before_.size();
  for (const FeaturePrint& print : file_) {
    if (!print.matched()) {
      ++counts_.inserted;
      continue;
    }
    --counts_.deleted;
    const FeaturePrint& old = before_[print.match];
    const bool edited = print.geometry != old.geometry || print.values != old.values || print.hasRetypedValue;
    ++(edited ? counts_.updated : print.hasAddedValue ? counts_.filled : counts_.unchanged);
  }
}

std::optional<FeatureId> LayerImport::idToInsert(std::size_t place) const {
  if (keepIds_) return file_[place].id;
  return numbersRows_ ? std::optional{FeatureId{static_cast<std::int64_t>(place) + 1}} : std::nullopt;
}

std::optional<FeatureWrite> LayerImport::writeFor(std::size_t place, Feature& feature) const {
  const FeaturePrint& print = file_[place];
  const FeaturePrint* old = print.matched() ? &before_[print.match] : nullptr;
  const bool moved = old == nullptr || print.geometry != old->geometry;
  const bool edited =
      old == nullptr || print.values != old->values || print.hasAddedValue || print.hasRetypedValue;
  if (!moved && !edited) return std::nullopt;
  FeatureWrite write{FeatureOp::insert, idToInsert(place)};
  if (old != nullptr) write = {FeatureOp::update, old->id, old->version};
  merged_.convert(feature);
  if (moved && merged_.schema().geometry) write.geometry = std::move(feature.geometry);
  write.properties.reserve(feature.values.size());
  for (std::size_t index = 0; edited && index < feature.values.size(); ++index) {
    if (old != nullptr || !isNull(feature.values[index]))
      write.properties.emplace_back(merged_.schema().fields[index].name, std::move(feature.values[index]));
  }
  return write;
}

Layer LayerImport::define(const RemoteDataset& dataset) const {
  if (isNew()) return dataset.define(name(), merged_.schema());
  for (const LayerSchema& step : merged_.steps()) dataset.define(name(), step);
  return {name(), merged_.schema()};
}

std::string LayerImport::send(const RemoteDataset& dataset, const Layer& layer) const {
  WriteBatches batches(dataset, layer);
  std::size_t place = 0;
  layer_->features.forEach([&](FeatureId, Feature& feature) {
    if (const auto write = writeFor(place++, feature)) batches.add(*write);
  });
  for (const FeaturePrint& old : before_) {
    if (!old.matched()) batches.add({FeatureOp::erase, old.id, old.version});
  }
  return batches.finish();
}

void LayerImport::forEachFirstVersion(const Incoming::Visitor& visit) const {
  std::size_t place = 0;
  IncomingFeature next{.version = VersionNumber{1}, .state = Feature{}};
  layer_->features.forEach([&](FeatureId, Feature& feature) {
    next.id = idToInsert(place++).value();
    next.state->geometry = Geometry::fromWkb(feature.geometry.wkb());
    next.state->values.swap(feature.values);
    visit(next);
  });
}

}  // namespace tranca::client
