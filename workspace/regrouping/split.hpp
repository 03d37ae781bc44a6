#pragma once

#include <vector>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// S1: moves what `from` has of the targets to `to`, which is new. Returns the objects.
std::vector<ObjectId> splitWork(Context& context, const TransactionRecord& from, const TransactionRecord& to,
                                const std::vector<Target>& targets);

}  // namespace tranca::workspace
