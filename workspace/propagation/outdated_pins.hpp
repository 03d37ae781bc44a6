#pragma once

#include <string>

#include "tranca/model/page.hpp"
#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

struct OutdatedPin {
  VersionId assembly;
  std::string path;  ///< Of the assembly.
  VersionNumber pinned;
  VersionNumber current;
};

/// C10: the pins of current assemblies on versions of `part` that are older than its current one.
Page<OutdatedPin> outdatedPins(const View& view, ObjectId part, const PageRequest& page = {});

}  // namespace tranca::workspace
