#include "tranca/versioning/content/content_index.hpp"

namespace tranca::versioning {

void indexContent(Database& database, const StagedContent& staged) {
  // Never replacing a row also keeps delta chains free of cycles: a base is always the older row.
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

}  // namespace tranca::versioning
