#pragma once

#include <vector>

#include "tranca/versioning/sqlite/database.hpp"
#include "tranca/versioning/upkeep/fault.hpp"

namespace tranca::workspace {

/// Holds one moment of a project's rows against what the rules promise of them: first row by row, and if
/// those are sound, that every view is whole (P3), every change is locked (P1) and no locks conflict (L4,
/// G4).
std::vector<versioning::Fault> checkInvariants(versioning::Database& database);

}  // namespace tranca::workspace
