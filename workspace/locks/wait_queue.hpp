#pragma once

#include <optional>
#include <vector>

#include "tranca/workspace/request/context.hpp"

// L9, L10: the durable queue of check-outs. Nothing of it is kept in memory, since a request's cover is
// fixed only when it is granted.
namespace tranca::workspace {

/// The queued requests that a new demand may not overtake.
std::vector<LockEntry> queuedAhead(Context& context, TransactionId requester, const Demand& demand);

/// For items that cannot be granted now. Throws `already_exists` or `deadlock`.
QueuedRequest enqueue(Context& context, TransactionId requester, const std::vector<Item>& items,
                      std::optional<Duration> timeout);

/// Ends a waiting request in `state`.
void dequeue(Context& context, QueuedRequest request, RequestState state);

/// Grants what has become free, and fails what can never be granted. Ends every request to the project.
void settleQueue(Context& context);

}  // namespace tranca::workspace
