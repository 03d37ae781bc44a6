#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "tranca/versioning/content/content_store.hpp"
#include "tranca/versioning/sqlite/database.hpp"
#include "tranca/versioning/upkeep/fault.hpp"

namespace tranca::versioning {

/// Reads every record, and holds it against its hash and its row. Each fault has the versions that need the
/// record. Of each pack in `known`, that many bytes are taken as sound. It holds no snapshot for long, so
/// uploads may go on, but no collection.
std::vector<Fault> checkContent(ContentStore& store, Database& index,
                                const std::map<PackId, std::uint64_t>& known = {});

}  // namespace tranca::versioning
