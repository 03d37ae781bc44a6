#include "tranca/versioning/content/content_index.hpp"

#include <algorithm>

#include "tranca/versioning/content/packs/pack_format.hpp"

namespace tranca::versioning {

void indexContent(Database& database, const StagedContent& staged) {
  for (const Digest& sha256 : staged.mended) {
    database.run("DELETE FROM content_records WHERE sha256 = ?", sha256);
    database.run("DELETE FROM content_chunk_lists WHERE sha256 = ?", sha256);
  }
  // A base is older than its delta, and only a record without one replaces a row, so chains have no cycles.
  for (const Record& record : staged.records) {
    database.run("INSERT INTO content_records VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                 record.content.sha256, record.content.size, record.encoding, record.base, record.depth,
                 record.payload.pack, record.payload.offset, record.payload.length);
  }
  for (const auto& [sha256, list] : staged.chunkLists) {
    database.run("INSERT INTO content_chunk_lists VALUES (?, ?) ON CONFLICT DO NOTHING", sha256, Blob{list});
  }
}

std::optional<Record> findRecord(Database& database, const Digest& sha256) {
  Rows rows = database.query(
      "SELECT size, encoding, base, depth, pack, start, length FROM content_records WHERE sha256 = ?",
      sha256);
  if (!rows.next()) return std::nullopt;
  Record record{.content = {.sha256 = sha256}};
  rows.read(record.content.size, record.encoding, record.base, record.depth, record.payload.pack,
            record.payload.offset, record.payload.length);
  return record;
}

std::optional<std::string> findChunkList(Database& database, const Digest& sha256) {
  return database.value<std::string>("SELECT chunks FROM content_chunk_lists WHERE sha256 = ?", sha256);
}

std::map<PackId, PackUse> packUses(Database& database) {
  std::map<PackId, PackUse> uses;
  for (Rows rows = database.query("SELECT pack, start, length, encoding FROM content_records");
       rows.next();) {
    PackUse& use = uses[rows.get<PackId>(0)];
    const auto length = rows.get<std::uint64_t>(2);
    use.bytes += recordHeaderSize(rows.get<Encoding>(3)) + length;
    use.end = std::max(use.end, rows.get<std::uint64_t>(1) + length);
  }
  return uses;
}

std::vector<Record> recordsIn(Database& database, PackId pack) {
  std::vector<Record> records;
  for (const Digest& sha256 :
       database.column<Digest>("SELECT sha256 FROM content_records WHERE pack = ? ORDER BY start", pack)) {
    if (const auto record = findRecord(database, sha256); record && record->payload.pack == pack)
      records.push_back(*record);
  }
  return records;
}

void relocateRecord(Database& database, const Record& record, PackId from) {
  database.run("UPDATE content_records SET pack = ?, start = ? WHERE sha256 = ? AND pack = ?",
               record.payload.pack, record.payload.offset, record.content.sha256, from);
}

}  // namespace tranca::versioning
