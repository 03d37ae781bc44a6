#pragma once

#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// Sends a check-out that may be queued (L9), says whom it waits for, and returns the granted items. The
/// folder is closed meanwhile. Ctrl-C withdraws the request. Throws `not_granted` if it is withdrawn or its
/// time runs out, or the refusal that made it fail.
Json checkOutWaiting(Workbench& bench, const Route& transaction, Json order);

}  // namespace tranca::client
