#pragma once

#include <vector>

#include "tranca/client/gis/working/store/header.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

// From a dataset's GeoPackage to the workspace.

/// Saves the edits of the entry's file, and begins a transaction if need be. Every write states its base, so
/// none replaces a version that the file never had. Returns what was saved.
std::vector<LayerCounts> saveFeatures(Workbench& bench, Entry& entry);

/// Records that the transaction has changes of the dataset that are not checked in.
void markFeaturesSaved(WorkingFolder& folder, Entry& entry);

/// After an abort: bases saved features on what was checked in. That makes edits of them again: of `all`,
/// or else of those that were edited further.
void takeBackSavedFeatures(WorkingFolder& folder, const Entry& entry, bool all);

}  // namespace tranca::client
