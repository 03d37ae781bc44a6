#include "tranca/client/gis/files/spool.hpp"

#include <cstdint>

#include "tranca/client/disk/file.hpp"
#include "tranca/model/gis/value_codec.hpp"

namespace tranca::client {

void packFeature(std::string& bytes, const Feature& feature) {
  packBytes(bytes, feature.geometry.wkb());
  for (const Value& value : feature.values) packValue(bytes, value);
}

void unpackFeature(std::string_view bytes, Feature& feature) {
  feature.geometry = Geometry::trusted(std::get<std::string>(unpackValue(bytes).value()));
  feature.values.clear();
  while (!bytes.empty()) feature.values.push_back(unpackValue(bytes).value());
}

Spool::Spool(ScratchFolder& scratch) : file_(scratch.newName()), out_(file_, std::ios::binary) {}

void Spool::append(FeatureId id, const Feature& feature) {
  record_.clear();
  packValue(record_, id.value);
  packFeature(record_, feature);
  const std::uint64_t size = record_.size();
  out_.write(reinterpret_cast<const char*>(&size), sizeof size);
  if (!(out_ << record_)) failOnDisk("write", file_.string());
  ++size_;
  if (feature.geometry.null()) return;
  const GeometryType type = feature.geometry.type();
  kinds_.insert(type.kind);
  common_ = {kinds_.size() == 1 ? type.kind : GeometryKind::geometry, common_.z || type.z,
             common_.m || type.m};
}

void Spool::finish() {
  out_.close();
  if (!out_) failOnDisk("write", file_.string());
}

std::optional<GeometryType> Spool::commonType() const {
  return kinds_.empty() ? std::nullopt : std::optional{common_};
}

void Spool::forEach(const FeatureVisitor& visit) const {
  Reader reader(*this);
  Feature feature;
  for (std::size_t index = 0; index < size_; ++index) {
    const FeatureId id = reader.next(feature);
    visit(id, feature);
  }
}

Spool::Reader::Reader(const Spool& spool) : in_(spool.file_, std::ios::binary) {}

FeatureId Spool::Reader::next(Feature& feature) {
  std::uint64_t size = 0;
  in_.read(reinterpret_cast<char*>(&size), sizeof size);
  record_.resize(size);
  if (!in_.read(record_.data(), static_cast<std::streamsize>(size))) failOnDisk("read", "a temporary file");
  std::string_view bytes = record_;
  const FeatureId id{std::get<std::int64_t>(unpackValue(bytes).value())};
  unpackFeature(bytes, feature);
  return id;
}

}  // namespace tranca::client
