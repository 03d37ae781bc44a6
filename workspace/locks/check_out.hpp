#pragma once

#include <vector>

#include "tranca/workspace/locks/demand.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// L7: all the items or, with `lock_conflict`, none.
std::vector<GrantedItem> checkOutNow(Context& context, const Transaction& requester,
                                     const std::vector<Item>& items);

/// O7: the creator of an object holds its derive lock.
void lockCreated(Context& context, const Transaction& creator, const Version& version);
/// U2: the derive lock of a deleted object, which no check-out can name.
void lockDeleted(Context& context, const Transaction& requester, const Version& last);

/// As lockCreated, of a layer, unless someone else holds the dataset or is making a layer of that name.
void lockCreatedLayer(Context& context, const Transaction& creator, const Version& dataset,
                      const RegionDemand& layer);

/// Widens the permits of what `holder` has of the targets. Throws `not_held`.
void addPermits(Context& context, const TransactionRecord& holder, const std::vector<Target>& targets,
                Permits permits);

}  // namespace tranca::workspace
