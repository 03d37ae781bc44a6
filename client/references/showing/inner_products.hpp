#pragma once

#include <cstdint>

#include "tranca/client/json.hpp"

namespace tranca::client {

/// The `products` of a tree's node, from a STEP file's summary. Empty unless the file holds an assembly.
/// Any tool can write a summary, so one that is malformed or has a cycle gives nothing.
Json innerProductsOf(const Json& summary);

/// `sum + one * other`, or the largest number if that is beyond it.
std::uint64_t plusProduct(std::uint64_t sum, std::uint64_t one, std::uint64_t other);

}  // namespace tranca::client
