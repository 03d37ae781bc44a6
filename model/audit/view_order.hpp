#pragma once

#include <optional>

#include "tranca/model/audit/history.hpp"

namespace tranca::audit {

/// The test takes time and memory exponential in the number of transactions.
inline constexpr std::size_t mostForViewTest = 12;

/// Whether at most that many did not abort, and nobody writes a part.
bool suitsViewTest(const History& history);

/// H2: a serial order of the transactions that did not abort in which each read sees the same write, and each
/// datum ends with the same one. Nothing if there is none. The history must suit the test.
std::optional<std::vector<Node>> viewOrderOf(const History& history);

}  // namespace tranca::audit
