#include "tranca/client/gis/importing/write_batches.hpp"

#include <utility>

#include "tranca/client/gis/remote/packed_writes.hpp"

namespace tranca::client {

WriteBatches::WriteBatches(const RemoteDataset& dataset, Layer layer)
    : dataset_(&dataset), layer_(std::move(layer)), body_(packedStart(layer_.schema)) {}

void WriteBatches::add(const FeatureWrite& write) {
  constexpr std::size_t mostWrites = 5000;
  constexpr std::size_t mostProperties = 100'000;
  constexpr std::size_t mostBytes = std::size_t{4} << 20U;
  packWrite(body_, write, layer_.schema);
  properties_ += write.properties.size();
  if (++writes_ >= mostWrites || properties_ >= mostProperties || body_.size() >= mostBytes) send();
}

void WriteBatches::send() {
  if (answer_.valid()) layer_.mark = answer_.get();
  answer_ = std::async(std::launch::async, &RemoteDataset::writePacked, dataset_, layer_,
                       std::exchange(body_, packedStart(layer_.schema)));
  writes_ = properties_ = 0;
}

std::string WriteBatches::finish() {
  if (writes_ > 0) send();
  return answer_.valid() ? answer_.get() : layer_.mark;
}

std::size_t bytesOf(const Feature& feature) {
  std::size_t bytes = feature.geometry.wkb().size();
  for (const Value& value : feature.values) {
    const auto* text = std::get_if<std::string>(&value);
    bytes += sizeof value + (text == nullptr ? 0 : text->size());
  }
  return bytes;
}

}  // namespace tranca::client
