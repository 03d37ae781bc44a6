#pragma once

#include <string_view>
#include <vector>

#include "tranca/model/gis/feature.hpp"

namespace tranca::api {

class Call;

/// The operations in the call's body, which is packed as docs/features-api.md says. They pass the same tests
/// as those in JSON. Throws `invalid_request` or `too_large`.
std::vector<FeatureWrite> readPackedWrites(Call& call, const LayerSchema& schema);

}  // namespace tranca::api
