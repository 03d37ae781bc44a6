#pragma once

namespace tranca::versioning {

inline constexpr const char* upkeepTables = R"sql(
-- One row for each request whose files got tickets, with their hashes end to end.
CREATE TABLE uploads (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, contents BLOB NOT NULL) STRICT;
-- For how long the server last promised to keep discarded work.
CREATE TABLE retention (id INTEGER PRIMARY KEY, discarded INTEGER NOT NULL) STRICT;
)sql";

}  // namespace tranca::versioning
