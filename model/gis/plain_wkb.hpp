#pragma once

#include <optional>
#include <string_view>

#include "tranca/model/gis/region.hpp"

namespace tranca {

/// The envelope of a point, line or polygon, or of several of one of these, in little-endian ISO WKB with no
/// empty part and with finite x and y. GDAL would write such bytes back unchanged, and nearly all geometries
/// are such, so they are spared its tree of objects. Nothing for any other bytes, valid or not.
std::optional<Box> envelopeOfPlainWkb(std::string_view wkb);

}  // namespace tranca
