#pragma once

#include <vector>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// The objects in the targets' covers that `holder` itself holds. Throws `not_held` for a target in which it
/// has no lock, not even on a region.
std::vector<ObjectId> heldOf(Context& context, const TransactionRecord& holder,
                             const std::vector<Target>& targets);

/// T6
void releaseLocks(Context& context, const TransactionRecord& holder, const std::vector<Target>& targets);
/// T6: of `objects`, whatever the holder still holds and has not released.
void releaseObjects(Context& context, const TransactionRecord& holder, const std::vector<ObjectId>& objects);

/// T6: tells the readers of what an aborting transaction had released.
void withdrawReleases(Context& context, TransactionId releaser);

}  // namespace tranca::workspace
