#pragma once

#include <vector>

#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

enum class Depth { direct, transitive };

/// C3: the current versions that refer to `object`, or whose resolved trees contain it.
std::vector<VersionId> usersOf(const View& view, ObjectId object, Depth depth);

}  // namespace tranca::workspace
