#pragma once

#include <vector>

#include "tranca/model/bytes/digest.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// Takes out of the index every record that no version and none of `spared` needs, as itself, a chunk or a
/// base. Throws `internal`, and takes nothing, if a version needs a record that the index lacks.
void sweepIndex(Database& database, const std::vector<Digest>& spared);

}  // namespace tranca::versioning
