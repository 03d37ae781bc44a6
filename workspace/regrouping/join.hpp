#pragma once

#include <vector>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// S2: moves all locks and changes of `from` to its sibling `to`, and returns the objects. The two cannot
/// conflict, since each has been tested against the other as pending work.
std::vector<ObjectId> joinWork(Context& context, const TransactionRecord& from, const TransactionRecord& to);

}  // namespace tranca::workspace
