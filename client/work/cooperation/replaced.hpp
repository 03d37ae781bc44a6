#pragma once

#include <set>
#include <string>

#include "tranca/client/work/workbench.hpp"

// A loan that comes back with changes discards what the lender saved meanwhile (X5). The lender's file then
// holds a version that the workspace no longer has, and must not change or be passed over without a word.
namespace tranca::client {

/// The files whose saved version was replaced so. No request unless something is saved.
std::set<ObjectId> replacedWork(Workbench& bench);

/// Whether the cause was a rollback from elsewhere, which has the same effect.
bool replacedByRollback(Workbench& bench, ObjectId object);

/// Says so of one file, and where its version is now. `typed` is the path from the current directory.
std::string describeReplaced(const std::string& path, const std::string& typed);

}  // namespace tranca::client
