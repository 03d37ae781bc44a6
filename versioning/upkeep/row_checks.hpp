#pragma once

#include <functional>
#include <vector>

#include "tranca/model/ids.hpp"
#include "tranca/versioning/sqlite/database.hpp"
#include "tranca/versioning/upkeep/fault.hpp"

namespace tranca::versioning {

/// SQLite's own check of any database: its pages, and its indexes against its tables.
std::vector<Fault> checkPages(Database& database);
/// Whether the rows of a project point to rows that exist, in states that go together, and can be decoded.
/// Call it inside a Savepoint, for one moment's rows.
std::vector<Fault> checkRows(Database& database);
/// Visits every version that is in some history.
void forEachLiveVersion(Database& database, const std::function<void(VersionId, WorkspaceId)>& visit);

}  // namespace tranca::versioning
