#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "tranca/model/gis/schema.hpp"

namespace tranca {

// Values as bytes: in the database, in packed writes and in temporary files. Each is a byte for its kind
// (null, integer, float, bytes), then nothing, a zigzag varint, eight little-endian bytes, or a varint length
// and the bytes.

/// Appends bytes that no other value has, whatever follows.
void packValue(std::string& out, const Value& value);
/// The same for a value of these bytes, without a copy of them.
void packBytes(std::string& out, std::string_view bytes);

/// Takes a value from the front of `in`. Nothing if there is none, or it is cut off.
std::optional<Value> unpackValue(std::string_view& in);

}  // namespace tranca
