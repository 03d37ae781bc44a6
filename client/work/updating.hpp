#pragma once

#include <string>
#include <vector>

#include "tranca/client/folder/update/plan.hpp"
#include "tranca/client/gis/working/store/header.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

// From the workspace to the files.

/// What an update did to one file.
struct FileUpdate {
  std::string change;  ///< added, updated, renamed or removed
  std::string path;
  std::string oldPath;  ///< Empty unless it moved.
  ObjectId object;
  VersionNumber version;
  std::vector<LayerCounts> layers;  ///< Of a dataset that was updated in place.
};

struct Updated {
  std::vector<FileUpdate> files;  ///< By path.
  std::vector<Obstacle> obstacles;

  std::vector<Row> rows() const;
  Json json() const;
  /// For a command that has done its job all the same: says what requireComplete() would throw.
  void noteObstacles() const;
  /// Throws `local_changes`, naming each file that was left as it is and what to do about it.
  void requireComplete() const;
};

/// Brings these objects' files to these versions of the folder's workspace, as far as no edit is lost by
/// it, and their permissions in line with the locks.
Updated bringTo(Workbench& bench, const Versions& wanted, Edits edits = Edits::keep);

/// Drops the unsaved edits of a layer or a feature of a dataset, and updates the rest of it.
Updated restoreRegion(Workbench& bench, Entry& entry, const Region& region);

/// Tells where the saved edits of a copy can still be found.
void noteDiscardedCopy(const std::string& path);

/// Brings the whole folder to what its workspace shows now.
Updated updateFolder(Workbench& bench);

}  // namespace tranca::client
