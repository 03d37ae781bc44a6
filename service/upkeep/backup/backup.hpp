#pragma once

#include <cstddef>
#include <filesystem>
#include <ostream>

#include "tranca/service/data_folder.hpp"

namespace tranca::service {

struct BackupOrder {
  std::filesystem::path to;
  std::size_t kept = 7;  ///< Snapshots, the new one included.
  bool recheck = false;  ///< Whether to read the earlier blocks, and copy the damaged ones anew.
};

/// Adds a snapshot of the whole data folder, also beside a running server. Each project is saved as of one
/// moment. False if what it copied is damaged; it then drops no earlier snapshot.
bool backUp(const DataLayout& layout, const BackupOrder& order, const Clock& clock, std::ostream& report);

}  // namespace tranca::service
