#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// A kind of database file. Its format version is the number of steps applied to it.
struct Schema {
  std::string_view name;           ///< For messages: "project database".
  std::int32_t applicationId = 0;  ///< Tells this kind of file from every other.
  std::vector<std::string> steps;  ///< Never change a released step: append one.
};

/// Applies the missing steps, all or none. Throws `internal` for a file of another kind or a newer format,
/// and leaves it as it is.
void migrate(Database& database, const Schema& schema);

}  // namespace tranca::versioning
