#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace tranca::formats {

/// The names of the open XML elements or s-expressions, the outermost first.
using Nesting = std::vector<std::string>;

/// Whether the innermost names of `nesting` are `names`.
inline bool endsIn(const Nesting& nesting, std::initializer_list<std::string_view> names) {
  return nesting.size() >= names.size() && std::equal(std::rbegin(names), std::rend(names), nesting.rbegin());
}

}  // namespace tranca::formats
