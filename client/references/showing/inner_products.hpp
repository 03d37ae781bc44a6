#pragma once

#include <cstdint>

#include "tranca/client/json.hpp"

namespace tranca::client {

/// The `products` of a tree's node, from a STEP file's summary. Empty unless the file holds an assembly.
/// Any tool can write a summary, so one that is malformed or has a cycle gives nothing.
/// If the node `hasFiles` as components, the parts that other files describe are left out.
Json innerProductsOf(const Json& summary, bool hasFiles);

/// `sum + one * other`, or the largest number if that is beyond it.
std::uint64_t plusProduct(std::uint64_t sum, std::uint64_t one, std::uint64_t other);

}  // namespace tranca::client
