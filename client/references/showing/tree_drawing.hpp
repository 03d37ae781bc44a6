#pragma once

#include <vector>

#include "tranca/client/json.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {

/// Draws the `nodes` of a resolved tree, with what tree_facts.hpp added. A subassembly's parts are drawn
/// once: shared ones would grow the drawing exponentially.
std::vector<Row> drawTree(const Json& nodes);

}  // namespace tranca::client
