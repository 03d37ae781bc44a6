#pragma once

#include <filesystem>
#include <string>

#include "tranca/client/json.hpp"

namespace tranca::client {

/// The totals of a resolved tree's `nodes` and of the products inside them, as CSV (RFC 4180).
std::string billOfMaterials(const Json& nodes);

/// Throws `already_exists` rather than replace anything but a writable bill of materials.
void writeBillOfMaterials(const Json& nodes, const std::filesystem::path& file);

}  // namespace tranca::client
