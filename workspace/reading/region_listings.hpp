#pragma once

#include <functional>

#include "tranca/workspace/locks/holders.hpp"

namespace tranca::workspace {

/// G3: the holds on parts of `datasets` of the holders that `wanted` picks. A holder of the whole dataset has
/// only the ones that it checked out, and no holder more than a thousand changed features of a layer.
std::vector<Hold> regionHoldsIn(Holders& holders, const std::vector<ObjectId>& datasets,
                                const std::function<bool(TransactionId)>& wanted);

/// The datasets of which any of `holders` may hold a part, ascending.
std::vector<ObjectId> datasetsAround(Store& store, const std::vector<TransactionId>& holders);

}  // namespace tranca::workspace
