#pragma once

#include <unordered_set>
#include <vector>

#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

/// C10: finds what must be written so that no older version of a part is left in an assembly's tree.
class PinWalk {
 public:
  PinWalk(const View& view, const Version& part, const Version& top);

  /// Current versions, every part before its assemblies.
  const std::vector<Version>& assemblies() const { return assemblies_; }
  /// Whether it pins an older version of the part, or a version whose pins lead to one.
  bool moves(const Component& component) const;
  /// Whether the tree has any version of the part.
  bool foundPart() const { return foundPart_; }

 private:
  void findOutdated(VersionId part);
  void walk(const Version& top);

  const View& view_;
  ObjectId part_;
  std::unordered_set<VersionId> outdated_;
  std::vector<Version> assemblies_;
  bool foundPart_ = false;
};

}  // namespace tranca::workspace
