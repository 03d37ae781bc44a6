#pragma once

#include "simulation/simulation.hpp"
#include "tranca/model/gis/schema.hpp"

namespace tranca::workspace::simulation {

inline LayerSchema roadsSchema() {
  return {.geometry = GeometryType{}, .fields = {{"mark", FieldType::int64}}};
}

/// Like episode() and run(), for people who edit one layer in areas.
std::vector<Step> mapEpisode(std::uint64_t seed, std::size_t length);
std::optional<Failure> runOnMap(std::span<const Step> steps, const Kinds& kinds, Tally& tally);

}  // namespace tranca::workspace::simulation
