#pragma once

#include <functional>

#include "tranca/formats/containers/nesting.hpp"
#include "tranca/formats/input/source.hpp"

namespace tranca::formats {

/// Called as each list closes, with its first two atoms after the name. They are empty if absent, and not yet
/// known to be UTF-8.
using ListHandler = std::function<void(const Nesting&, const std::string& first, const std::string& second)>;

/// Streams one of KiCad's s-expression files, whose outermost list must be named one of `roots`.
void parseSExpression(Source& source, std::initializer_list<std::string_view> roots,
                      const ListHandler& handler);

}  // namespace tranca::formats
