#include "tranca/client/gis/files/spool.hpp"

#include <cstring>

#include "tranca/client/disk/file.hpp"

namespace tranca::client {
namespace {

template <class Number>
void appendWord(std::string& bytes, Number number) {
  static_assert(sizeof number == sizeof(std::uint64_t));
  bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

template <class Number>
Number takeWord(std::string_view& bytes) {
  Number number{};
  std::memcpy(&number, bytes.data(), sizeof number);
  bytes.remove_prefix(sizeof number);
  return number;
}

Value takeValue(std::string_view& bytes) {
  const char alternative = bytes.front();
  bytes.remove_prefix(1);
  if (alternative == 0) return {};
  if (alternative == 1) return takeWord<std::int64_t>(bytes);
  if (alternative == 2) return takeWord<double>(bytes);
  const auto size = takeWord<std::uint64_t>(bytes);
  std::string text(bytes.substr(0, size));
  bytes.remove_prefix(size);
  return text;
}

}  // namespace

void appendValue(std::string& bytes, const Value& value) {
  bytes += static_cast<char>(value.index());
  if (const auto* integer = std::get_if<std::int64_t>(&value)) appendWord(bytes, *integer);
  if (const auto* number = std::get_if<double>(&value)) appendWord(bytes, *number);
  if (const auto* text = std::get_if<std::string>(&value)) {
    appendWord<std::uint64_t>(bytes, text->size());
    bytes += *text;
  }
}

Spool::Spool(ScratchFolder& scratch) : file_(scratch.newName()), out_(file_, std::ios::binary) {}

void Spool::append(FeatureId id, const Feature& feature) {
  std::string record;
  appendWord(record, id.value);
  appendValue(record, feature.geometry.wkb());
  for (const Value& value : feature.values) appendValue(record, value);
  std::string size;
  appendWord<std::uint64_t>(size, record.size());
  if (!(out_ << size << record)) failOnDisk("write", file_.string());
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
  const FeatureId id{takeWord<std::int64_t>(bytes)};
  feature.geometry = Geometry::trusted(std::get<std::string>(takeValue(bytes)));
  feature.values.clear();
  while (!bytes.empty()) feature.values.push_back(takeValue(bytes));
  return id;
}

}  // namespace tranca::client
