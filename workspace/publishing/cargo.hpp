#pragma once

#include <set>
#include <vector>

#include "tranca/workspace/gis/layer_view.hpp"

namespace tranca::workspace {

/// What a check-in moves.
struct Cargo {
  std::vector<Head> heads;
  std::vector<Changeset> changesets;

  /// All that the workspace has changed.
  static Cargo of(Store& store, WorkspaceId workspace);

  /// Ascending.
  std::vector<ObjectId> objects() const;
  void keepOnly(const std::set<ObjectId>& objects);
};

}  // namespace tranca::workspace
