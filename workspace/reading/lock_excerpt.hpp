#pragma once

#include <vector>

#include "tranca/workspace/locks/lock_table.hpp"

namespace tranca::workspace {

/// Keeps of `locks` only what covers `objects`. A LockTable costs what it covers, so a question about a few
/// objects is put to an excerpt.
std::vector<versioning::StoredLock> excerptOf(std::vector<versioning::StoredLock> locks,
                                              std::vector<ObjectId> objects);

}  // namespace tranca::workspace
