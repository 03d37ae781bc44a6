#pragma once

#include <ostream>
#include <vector>

#include "tranca/service/data_folder.hpp"
#include "tranca/versioning/upkeep/fault.hpp"

namespace tranca::service {

/// Checks every database, hash, reference and invariant, also beside a running server, and changes nothing.
/// Returns whether all is well.
bool verify(const DataLayout& layout, std::ostream& report);

/// Lists each fault with the versions that it affects, by their paths in the project's database.
void reportFaults(const std::vector<versioning::Fault>& faults, versioning::Database& project,
                  std::ostream& report);

}  // namespace tranca::service
