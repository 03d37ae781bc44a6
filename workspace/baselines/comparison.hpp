#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

struct VersionDifference {
  ObjectId object;
  std::string path;
  std::optional<std::string> oldPath;  ///< If renamed.
  std::optional<VersionNumber> from;   ///< Absent on the side that lacks the object.
  std::optional<VersionNumber> to;
};

/// C3: totals over all versions of an object. 0 on the side that lacks it; absent past 63 bits.
struct QuantityDifference {
  ObjectId object;
  std::string path;
  std::optional<std::int64_t> from;
  std::optional<std::int64_t> to;
};

/// B5: only what differs, by path.
struct Comparison {
  std::string from;
  std::optional<std::string> to;
  std::vector<VersionDifference> versions;
  std::vector<QuantityDifference> billOfMaterials;
};

/// One side of a comparison.
struct Compared {
  View view;
  std::optional<ObjectId> root;  ///< Absent: all that the view shows.
};

/// Leaves the names empty. Linear in the versions of both sides.
Comparison compareSides(const Compared& from, const Compared& to);

}  // namespace tranca::workspace
