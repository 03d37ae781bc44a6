#pragma once

#include <vector>

#include "tranca/versioning/steering/savepoint_store.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// U1: makes the transaction's own work what `saved` names, and discards the rest (T9). Others may have taken
/// meanwhile what that state needs, so it is tested like a write. Returns the objects that changed.
std::vector<ObjectId> rollBackTo(Context& context, const TransactionRecord& transaction,
                                 const versioning::SavedWork& saved);

}  // namespace tranca::workspace
