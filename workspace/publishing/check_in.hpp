#pragma once

#include <string>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// T3
CheckedIn checkInChanges(Context& context, const TransactionRecord& transaction, const CheckInOrder& order);

/// T4: checks everything in. P2: it cannot be refused. Leaves the locks to the caller.
CheckedIn checkInForCommit(Context& context, const TransactionRecord& transaction,
                           const std::string& message);

}  // namespace tranca::workspace
