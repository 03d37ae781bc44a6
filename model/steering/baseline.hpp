#pragma once

#include <optional>
#include <string>

#include "tranca/model/ids.hpp"
#include "tranca/model/time.hpp"

namespace tranca {

/// B1
struct Baseline {
  BaselineId id;
  std::string name;
  std::string description;
  CommitNumber commit;
  std::optional<VersionId> root;    ///< Absent for one of the whole public workspace.
  std::optional<std::string> path;  ///< Of the root.
  UserName author;
  Time created;
};

}  // namespace tranca
