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

/// 0 for an empty file. Throws `internal` for one of another kind or a newer format.
std::size_t formatOf(Database& database, const Schema& schema);
/// Applies the missing steps, all or none. A file that formatOf() refuses stays as it is.
void migrate(Database& database, const Schema& schema);

}  // namespace tranca::versioning
