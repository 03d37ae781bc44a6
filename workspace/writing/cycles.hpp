#pragma once

#include <vector>

#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

/// C2: throws `cycle` if the `added` references of `object` lead back to it, through the newest state of any
/// workspace or through a pinned version. `view` only supplies the paths for the message.
void requireAcyclic(const View& view, ObjectId object, const Path& path, const std::vector<Component>& added);

}  // namespace tranca::workspace
