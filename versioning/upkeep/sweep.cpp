#include "tranca/versioning/upkeep/sweep.hpp"

#include <algorithm>
#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/content_index.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"

namespace tranca::versioning {
namespace {

// With its row lost, a record's bytes look like garbage, and may be the only copy.
[[noreturn]] void refuseToSweep(const Digest& sha256) {
  refuse(ErrorCode::internal,
         "The index of the content {} is damaged, so nothing is reclaimed. Run trancad verify.",
         sha256.hex());
}

class Marks {
 public:
  explicit Marks(Database& database) : database_(database) {
    for (Rows rows = database.query("SELECT sha256, encoding FROM content_records ORDER BY sha256");
         rows.next();)
      entries_.push_back({rows.get<Digest>(0), rows.get<Encoding>(1)});
  }

  /// Marks a record with all that it needs. False if there is no such record.
  bool mark(const Digest& sha256) {
    const auto entry = std::ranges::lower_bound(entries_, sha256.view(), {},
                                                [](const Entry& each) { return each.sha256.view(); });
    if (entry == entries_.end() || entry->sha256 != sha256) return false;
    if (std::exchange(entry->needed, true)) return true;
    if (entry->encoding == Encoding::delta || entry->encoding == Encoding::chunkList)
      markParts(findRecord(database_, sha256).value());
    return true;
  }

  void require(const Digest& sha256) {
    if (!mark(sha256)) refuseToSweep(sha256);
  }

  void eraseUnmarked() {
    for (const auto& [sha256, encoding, needed] : entries_) {
      if (needed) continue;
      database_.run("DELETE FROM content_records WHERE sha256 = ?", sha256);
      if (encoding == Encoding::chunkList)
        database_.run("DELETE FROM content_chunk_lists WHERE sha256 = ?", sha256);
    }
  }

 private:
  struct Entry {
    Digest sha256;
    Encoding encoding = Encoding::raw;
    bool needed = false;
  };

  void markParts(const Record& record) {
    if (record.base) return require(*record.base);
    const auto chunks =
        decodeChunkList(record.content, findChunkList(database_, record.content.sha256).value_or(""));
    if (!chunks) refuseToSweep(record.content.sha256);
    for (const Content& chunk : *chunks) require(chunk.sha256);
  }

  Database& database_;
  std::vector<Entry> entries_;
};

}  // namespace

void sweepIndex(Database& database, const std::vector<Digest>& spared) {
  Marks marks(database);
  for (Rows rows = database.query("SELECT sha256 FROM versions WHERE sha256 IS NOT NULL"); rows.next();)
    marks.require(rows.get<Digest>(0));
  for (const Digest& sha256 : spared) marks.mark(sha256);
  marks.eraseUnmarked();
}

}  // namespace tranca::versioning
