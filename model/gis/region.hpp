#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "tranca/model/ids.hpp"

namespace tranca {

/// G2: unique in its layer.
using FeatureId = Id<struct FeatureTag>;

/// A closed rectangle in a layer's coordinate system. West and east are x, whatever the system's axis order.
struct Box {
  double west = 0;
  double south = 0;
  double east = 0;
  double north = 0;

  /// Whether they share a point.
  bool meets(const Box& other) const {
    return west <= other.east && other.west <= east && south <= other.north && other.south <= north;
  }
  /// G4: whether they share more than an edge.
  bool overlaps(const Box& other) const {
    return west < other.east && other.west < east && south < other.north && other.south < north;
  }
  bool contains(const Box& other) const {
    return west <= other.west && other.east <= east && south <= other.south && other.north <= north;
  }
  bool operator==(const Box&) const = default;
};

/// The smallest box around both.
inline std::optional<Box> around(const std::optional<Box>& a, const std::optional<Box>& b) {
  if (!a || !b) return a ? a : b;
  return Box{std::min(a->west, b->west), std::min(a->south, b->south), std::max(a->east, b->east),
             std::max(a->north, b->north)};
}

/// G3: the part of a dataset that a lock covers: a layer, or one area or feature of it.
struct Region {
  std::string layer;  ///< In a request it may be empty, where only one layer can be meant.
  std::optional<Box> area;
  std::optional<FeatureId> feature;

  bool wholeLayer() const { return !area && !feature; }
  bool operator==(const Region&) const = default;
};

/// "W,S,E,N", with as many digits as it takes to read the same box back.
std::string toString(const Box& box);
/// The inverse: nothing unless `text` is four finite numbers.
std::optional<Box> parseBox(std::string_view text);
/// "area 0,0,1,1 of layer 'roads'", for messages.
std::string toString(const Region& region);

}  // namespace tranca
