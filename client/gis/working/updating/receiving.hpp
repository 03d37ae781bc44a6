#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tranca/client/gis/working/updating/applying.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

// From the workspace to a dataset's GeoPackage.

RemoteDataset remoteDataset(Workbench& bench, ObjectId object);

/// Writes the dataset to `file`, read-only and durably, and starts its ledger afresh. Follow it with
/// updateWorkingCopy(), since an EarlyCopy has no ids of its own yet and may be behind.
void makeWorkingCopy(Workbench& bench, const Entry& entry, const std::filesystem::path& file);

/// Brings the entry's file up to date in place. A feature that is edited here and changed there stays as
/// edited, unless `discard` covers it; a region without a layer covers every layer.
Applied updateWorkingCopy(Workbench& bench, Entry& entry,
                          const std::optional<Region>& discard = std::nullopt);

/// Says that these features were changed on both sides, and what to do; in the form of Applied::leftOut.
std::string describeConflicts(WorkingCopy& copy, const TrackedLayer& layer,
                              const std::vector<FeatureId>& ids);

}  // namespace tranca::client
