#include "tranca/client/gis/importing/write_batches.hpp"

namespace tranca::client {
namespace {

std::size_t bytesOfValue(const Value& value) {
  const auto* text = std::get_if<std::string>(&value);
  return sizeof value + (text == nullptr ? 0 : text->size());
}

}  // namespace

void WriteBatches::add(FeatureWrite write) {
  constexpr std::size_t mostWrites = 5000;
  constexpr std::size_t mostBytes = std::size_t{4} << 20U;
  if (write.geometry) bytes_ += write.geometry->wkb().size();
  for (const auto& [name, value] : write.properties) bytes_ += name.size() + bytesOfValue(value);
  writes_.push_back(std::move(write));
  if (writes_.size() >= mostWrites || bytes_ >= mostBytes) flush();
}

void WriteBatches::flush() {
  if (!writes_.empty()) dataset_->write(layer_, writes_);
  writes_.clear();
  bytes_ = 0;
}

std::size_t bytesOf(const Feature& feature) {
  std::size_t bytes = feature.geometry.wkb().size();
  for (const Value& value : feature.values) bytes += bytesOfValue(value);
  return bytes;
}

}  // namespace tranca::client
