#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tranca/model/gis/schema.hpp"

namespace tranca::versioning {

// A feature's values in one blob. Each is a byte for its kind (null, integer, float, bytes), then nothing, a
// zigzag varint, eight little-endian bytes, or a varint length and the bytes.

std::string packValues(const std::vector<Value>& values);
/// Throws `internal` for damaged bytes.
std::vector<Value> unpackValues(std::string_view bytes);

}  // namespace tranca::versioning
