#pragma once

#include "tranca/client/gis/remote/remote_dataset.hpp"

namespace tranca::client {

/// Sends writes to one layer in requests that are bounded in number and in bytes.
class WriteBatches {
 public:
  /// With base64, and a batch before it, this still fits in a request.
  static constexpr std::size_t largestFeature = std::size_t{40} << 20U;

  WriteBatches(const RemoteDataset& dataset, Layer layer) : dataset_(&dataset), layer_(std::move(layer)) {}

  void add(FeatureWrite write);
  void flush();

 private:
  const RemoteDataset* dataset_;
  Layer layer_;
  std::vector<FeatureWrite> writes_;
  std::size_t bytes_ = 0;
};

std::size_t bytesOf(const Feature& feature);

}  // namespace tranca::client
