#pragma once

#include "tranca/workspace/view/view.hpp"

// B3. What a baseline's versions pin is kept by C7.
namespace tranca::workspace {

bool isInBaseline(Store& store, VersionId version);
/// Throws `in_use`.
void requireNotInBaseline(Store& store, VersionId version);

}  // namespace tranca::workspace
