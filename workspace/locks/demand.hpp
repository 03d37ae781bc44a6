#pragma once

#include <map>
#include <vector>

#include "tranca/versioning/gis/records.hpp"

namespace tranca::workspace {

/// G3: the mode that a request needs on a part of a dataset.
struct RegionDemand {
  ObjectId object;
  versioning::LayerId layer;
  Region region;
  Mode mode = Mode::derive;
};

/// What a request needs and does not yet have so.
struct Demand {
  std::map<ObjectId, Mode> objects;
  std::vector<RegionDemand> regions;

  bool empty() const { return objects.empty() && regions.empty(); }
};

/// One holder's hold on one object, or on a part of it.
struct Hold {
  ObjectId object;
  versioning::Terms terms;
  std::optional<Region> region;
};

}  // namespace tranca::workspace
