#pragma once

#include <optional>

#include "tranca/client/cli/arguments.hpp"
#include "tranca/client/folder/state.hpp"

namespace tranca::client {

/// From --at, --baseline or --environment. Throws `usage` for more than one.
std::optional<Viewpoint> viewpointGiven(const Arguments& given);
/// Throws `wrong_kind` for a folder that only reads.
void requireWorkingViewpoint(const State& state);

}  // namespace tranca::client
