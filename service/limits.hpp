#pragma once

#include <cstddef>
#include <cstdint>

namespace tranca::service {

/// What one request may ask of the server. config/trancad.conf describes each limit.
struct Limits {
  /// JSON is indexed with 32 bits, and some who read it recurse. No setting goes past these.
  static constexpr std::uint32_t mostJsonMib = 2048;
  static constexpr std::uint32_t mostJsonDepth = 256;

  std::uint32_t jsonMib = 64;
  std::uint32_t layerJsonMib = 256;  ///< Higher, since a feature cannot be sent in parts.
  std::uint32_t uploadMib = 256 << 10;
  std::size_t jsonDepth = 64;
  std::size_t batchItems = 100'000;
  std::uint32_t failedSignIns = 5;

  bool operator==(const Limits&) const = default;
};

}  // namespace tranca::service
