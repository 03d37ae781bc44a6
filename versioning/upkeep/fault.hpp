#pragma once

#include <string>
#include <vector>

#include "tranca/model/ids.hpp"

namespace tranca::versioning {

/// Something stored that is not as it must be.
struct Fault {
  std::string what;  ///< A sentence.
  std::vector<VersionId> affected;
};

}  // namespace tranca::versioning
