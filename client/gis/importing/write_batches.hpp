#pragma once

#include <future>
#include <string>

#include "tranca/client/gis/remote/remote_dataset.hpp"

namespace tranca::client {

/// Sends writes to one layer in requests that are bounded in number and in bytes. One is on its way while the
/// next is filled, so nothing else may use the server until finish() returns.
class WriteBatches {
 public:
  /// With a batch before it this fits in a request, and in an answer as base64.
  static constexpr std::size_t largestFeature = std::size_t{40} << 20U;

  WriteBatches(const RemoteDataset& dataset, Layer layer);

  /// The properties are in the order of the layer's fields.
  void add(const FeatureWrite& write);
  /// Sends the rest. Returns the layer's mark then, if it came with one and has had no writes but these
  /// since.
  std::string finish();

 private:
  void send();

  const RemoteDataset* dataset_;
  Layer layer_;
  std::string body_;
  std::size_t writes_ = 0;
  std::size_t properties_ = 0;
  std::future<std::string> answer_;
};

std::size_t bytesOf(const Feature& feature);

}  // namespace tranca::client
