#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tranca/versioning/content/record.hpp"
#include "tranca/versioning/content/reliances.hpp"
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
CREATE INDEX content_records_by_pack ON content_records (pack, start);

CREATE TABLE content_chunk_lists (
  sha256 BLOB PRIMARY KEY,
  chunks BLOB NOT NULL
) STRICT;
)sql";

/// Content that is durable in packs but not yet in the index. Dropping it changes nothing.
struct StagedContent {
  std::vector<Record> records;
  std::map<Digest, std::string> chunkLists;  ///< The payload of each `chunkList` record.
  std::set<Digest> mended;                   ///< Those that replace a damaged record.
  std::vector<Content> ticketed;       ///< Files that no version takes yet, and that are to be kept for one.
  std::shared_ptr<Reliance> reliance;  ///< Holds a collection off until this is indexed.
};

/// How much of a pack the index points to.
struct PackUse {
  std::uint64_t bytes = 0;  ///< Of the records, with their headers.
  std::uint64_t end = 0;    ///< Of the last one.
};

/// Makes staged content readable. Call it on the writing connection, in the transaction that first refers
/// to the content. A sound record that is there already stays as it is, so uploads of the same bytes may
/// race.
void indexContent(Database& database, const StagedContent& staged);

std::optional<Record> findRecord(Database& database, const Digest& sha256);
/// The payload of a `chunkList` record.
std::optional<std::string> findChunkList(Database& database, const Digest& sha256);

std::map<PackId, PackUse> packUses(Database& database);
/// In the order of their places.
std::vector<Record> recordsIn(Database& database, PackId pack);
/// Points the record's row to its new payload, unless that row has left the pack `from` meanwhile.
void relocateRecord(Database& database, const Record& record, PackId from);

}  // namespace tranca::versioning
