#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tranca::client {

/// Comparing takes time in the square of the size at worst.
inline constexpr std::size_t largestTextDiff = 128 * 1024;

/// The lines of the hunks of a unified diff. Nothing unless both sides are text of at most 4,000 lines.
std::optional<std::vector<std::string>> unifiedDiff(std::string_view before, std::string_view after);

}  // namespace tranca::client
