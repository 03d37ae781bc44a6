#pragma once

#include "tranca/client/work/workbench.hpp"
#include "tranca/model/ids.hpp"

// G11: for a command that writes to a dataset by another way than its GeoPackage, such as an import.

namespace tranca::client {

/// Call it before the first write. Saves the unsaved edits of the dataset, if the folder tracks it.
void saveDatasetEdits(Workbench& bench, ObjectId dataset);

/// Call it after the last write. Tracks the dataset if it is new, and brings its GeoPackage and the folder's
/// record of its locks up to date. Throws `local_changes` if another file is at its path.
void refreshDataset(Workbench& bench, ObjectId dataset);

}  // namespace tranca::client
