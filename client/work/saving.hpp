#pragma once

#include <functional>
#include <set>
#include <vector>

#include "tranca/client/folder/survey.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

// From the files to the workspace. All of these begin a transaction if they write and there is none.
// A file is stored with what it says of other files, in one operation.

/// The start of a batch operation on a tracked file. It states the base, so the server takes the lock if
/// it is free, and refuses if the folder is behind (L8).
Json operationOn(const Entry& entry, const char* kind);
/// Applies the operations, all or none, and returns the versions as the server sent them.
Json applyBatch(Workbench& bench, Json operations);
Versions versionsFrom(const Json& versions);

/// Stores untracked files as new objects, and tracks them. Returns their versions.
Json saveNewFiles(Workbench& bench, const std::vector<const DiskFile*>& files);

/// Stores tracked files as they are on disk, edited or not, so that their references are read again.
Json saveAgain(Workbench& bench, const Survey& survey, const std::vector<Entry*>& entries);
/// Stores those of the tracked files that `wanted` picks and that are edited. Returns their versions.
Json saveEdits(Workbench& bench, const std::function<bool(const Entry&)>& wanted);
/// Likewise for these objects and the files that belong with them.
Json saveEdits(Workbench& bench, const std::set<ObjectId>& objects);
Json saveAllEdits(Workbench& bench);

}  // namespace tranca::client
