#pragma once

#include <set>

#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// Whether permits are added to those that stand, or replace them.
enum class Permitting { add, replace };

/// Changes a transaction's `permits` or `permits_inside`. Returns the transaction.
Json permitByDefault(Workbench& bench, TransactionId id, const char* field, Permits permits, Permitting how);

/// Changes what the folder's transaction permits on these locked objects, each alone. Takes no lock.
void permitOnLocks(Workbench& bench, const std::set<ObjectId>& objects, Permits permits, Permitting how,
                   const std::optional<Region>& only = std::nullopt);

}  // namespace tranca::client
