#pragma once

#include <set>

#include "tranca/client/json.hpp"
#include "tranca/client/work/workbench.hpp"

// Keeps the records of files right when other files come, move and go. No file is read for it.
namespace tranca::client {

/// Connects the `arrived` objects to the folder's files that named them before they were there, and the
/// `named` files to whatever they were missing. A file that cannot be written now is a warning.
/// Those that this command has `justRead` have all that they can.
void connectArrivals(Workbench& bench, const std::set<ObjectId>& arrived, const std::set<ObjectId>& named,
                     const std::set<ObjectId>& justRead = {});

/// Warns of each recorded reference that no longer leads to its target, now that these have moved.
void warnOfOldPaths(Workbench& bench, const std::set<ObjectId>& moved);

/// The batch operations that take `leaving` out of the tracked files that name only their folder.
Json operationsToDetach(Workbench& bench, const std::set<ObjectId>& leaving);

}  // namespace tranca::client
