#pragma once

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// Empties the workspace of a transaction that ends. Its versions stay readable as discarded work (T9).
void discardWorkspace(Context& context, WorkspaceId workspace);

}  // namespace tranca::workspace
