#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "tranca/model/gis/feature.hpp"

namespace tranca::client {

/// 128 bits of a SHA-256, or zeros where there is nothing to tell a feature by.
using Fingerprint = std::array<std::uint64_t, 2>;
Fingerprint fingerprintOf(std::string_view bytes);

/// As much of a feature as matching needs, so that millions fit in memory.
struct FeaturePrint {
  static constexpr std::size_t unmatched = SIZE_MAX;

  FeatureId id;
  VersionNumber version;
  Fingerprint key{};
  Fingerprint geometry{};
  Fingerprint values{};           ///< Of the fields that both sides have.
  std::size_t match = unmatched;  ///< Its place on the other side.
  bool hasAddedValue = false;     ///< In a field that only the file has,
  bool hasRetypedValue = false;   ///< or that it has in another type.

  bool matched() const { return match != unmatched; }
};
using FeaturePrints = std::vector<FeaturePrint>;

/// G10. The file's keys are unique. Of stored features with one key, an unchanged one is preferred.
void matchByKey(FeaturePrints& file, FeaturePrints& stored);

/// G10. Equal features first. Then those whose values, or else whose geometry, no other feature of either
/// side has: these were moved, or edited in place.
void matchByContent(FeaturePrints& file, FeaturePrints& stored);

/// The place of a feature whose key an earlier one has.
std::optional<std::size_t> repeatedKey(const FeaturePrints& prints);

}  // namespace tranca::client
