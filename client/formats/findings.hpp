#pragma once

#include <map>
#include <tuple>

#include "tranca/formats/reader.hpp"

namespace tranca::formats {

/// Quantities stop here, so that they stay exact wherever JSON numbers are doubles.
inline constexpr std::uint64_t maxQuantity = 1'000'000'000'000'000;

/// Collects what a reader finds, with each distinct reference once.
class Findings {
 public:
  /// For a part: a second mention adds to the quantity.
  void count(Reference reference);
  /// For a library or a texture: a second mention changes nothing.
  void mention(Reference reference);
  void summarise(std::string json) { reading_.summary = std::move(json); }

  Reading finish() && { return std::move(reading_); }

 private:
  void add(Reference reference, bool cumulative);

  Reading reading_;
  std::map<std::tuple<std::string, Target, Base, bool>, std::size_t> positions_;
};

}  // namespace tranca::formats
