#pragma once

#include <optional>
#include <vector>

#include "tranca/model/lock_mode.hpp"
#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

struct TreeEdge {
  ObjectId object;
  std::optional<VersionNumber> version;  ///< Absent for a copy's loose reference (X4).
  bool dynamic = false;
  std::int64_t quantity = 1;
};

struct TreeNode {
  VersionId id;
  Path path;
  bool deleted = false;
  /// C3: the quantity in the bill of materials. Absent if it does not fit 63 bits.
  std::optional<std::int64_t> total;
  std::vector<TreeEdge> components;
};

/// Each version once: the root first, and every assembly before its components.
using Tree = std::vector<TreeNode>;

/// C1. Linear in the versions, however many paths lead to them. Tolerates the cycles of copies.
Tree resolveTree(const View& view, const Version& root);

/// Whether a cover takes in the objects that the view has deleted.
enum class Deleted { skipped, included };

/// L2: the target's object, and with scope `tree` each object whose current version is in its tree.
std::vector<ObjectId> coverOf(const View& view, const Target& target, Deleted deleted = Deleted::skipped);

}  // namespace tranca::workspace
