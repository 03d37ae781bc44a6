#pragma once

#include <vector>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// L7: all the items or, with `lock_conflict`, none.
std::vector<GrantedItem> checkOutNow(Context& context, const Transaction& requester,
                                     const std::vector<Item>& items);

/// O7: the creator of an object holds its derive lock.
void lockCreated(Context& context, const Transaction& creator, const Version& version);

/// Widens the permits of what `holder` has of the targets. Throws `not_held`.
void addPermits(Context& context, const TransactionRecord& holder, const std::vector<Target>& targets,
                Permits permits);

}  // namespace tranca::workspace
