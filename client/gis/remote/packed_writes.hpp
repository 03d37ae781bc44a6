#pragma once

#include <string>

#include "tranca/model/gis/feature.hpp"

namespace tranca::client {

// The body of the route packed-features, as docs/features-api.md has it.

/// What comes before the first write.
std::string packedStart(const LayerSchema& schema);
/// The properties are fields of `schema`, in its order.
void packWrite(std::string& body, const FeatureWrite& write, const LayerSchema& schema);

}  // namespace tranca::client
