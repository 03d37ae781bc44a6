#pragma once

#include <string>

#include "tranca/workspace/publishing/cargo.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// T3
CheckedIn checkInChanges(Context& context, const TransactionRecord& transaction, const CheckInOrder& order);

/// R2: what a check-in of whole objects would move. Throws `dependency` as that would, and changes nothing.
/// The request must not have changed a lock yet.
Cargo rehearseCheckIn(Context& context, const TransactionRecord& transaction, const Selection& objects);

/// T4: checks everything in. P2: only a review can hold it up. Leaves the locks to the caller.
CheckedIn checkInForCommit(Context& context, const TransactionRecord& transaction,
                           const std::string& message);

}  // namespace tranca::workspace
