#pragma once

#include <iosfwd>
#include <string_view>

#include "tranca/formats/input/source.hpp"

namespace tranca::formats {

/// The unpacked bytes of one entry of `archive`: the first called `wanted` or, if that starts with a dot, the
/// first with that extension. Nothing is written to disk.
Source openZipEntry(std::istream& archive, std::string_view wanted);

}  // namespace tranca::formats
