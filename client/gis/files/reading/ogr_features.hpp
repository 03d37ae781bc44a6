#pragma once

#include "tranca/client/gis/files/reading/source.hpp"

namespace tranca::client {

/// Reads an OGRLayerH from its start, and numbers its features from 1. Text comes as the driver gives it.
/// Returns their number.
std::int64_t forEachOgrFeature(const Source& source, void* layer, const LayerSchema& schema,
                               const FeatureVisitor& visit);

}  // namespace tranca::client
