#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tranca/versioning/content/record.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// The index's part of the project schema. A record needs only its `base` and the chunks in its list, so
/// these tables alone tell which bytes of which packs any content uses.
inline constexpr const char* contentTables = R"sql(
CREATE TABLE content_records (
  sha256   BLOB PRIMARY KEY,
  size     INTEGER NOT NULL,
  encoding INTEGER NOT NULL,
  base     BLOB,
  depth    INTEGER NOT NULL,
  pack     INTEGER NOT NULL,
  start    INTEGER NOT NULL,
  length   INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE content_chunk_lists (
  sha256 BLOB PRIMARY KEY,
  chunks BLOB NOT NULL
) STRICT;
)sql";

/// Content that is durable in packs but not yet in the index. Dropping it changes nothing.
struct StagedContent {
  std::vector<Record> records;
  std::map<Digest, std::string> chunkLists;  ///< The payload of each `chunkList` record.
};

/// Makes staged content readable. Call it on the writing connection, in the transaction that first refers
/// to the content. A record that is there already stays as it is, so uploads of the same bytes may race.
void indexContent(Database& database, const StagedContent& staged);

std::optional<Record> findRecord(Database& database, const Digest& sha256);
/// The payload of a `chunkList` record.
std::optional<std::string> findChunkList(Database& database, const Digest& sha256);

}  // namespace tranca::versioning
