#pragma once

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// X7
Handover takeGrant(Context& context, TransactionId requester, const Target& target);

}  // namespace tranca::workspace
