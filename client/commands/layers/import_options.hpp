#pragma once

#include "tranca/client/cli/arguments.hpp"
#include "tranca/client/gis/files/reading/source.hpp"

namespace tranca::client {

/// Throws `usage` for a value that means nothing, and for an option that the format has no use for.
ReadOptions readOptionsFrom(const Arguments& given, VectorFormat format);

}  // namespace tranca::client
