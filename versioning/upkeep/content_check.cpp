#include "tranca/versioning/upkeep/content_check.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/content_index.hpp"
#include "tranca/versioning/content/content_reader.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"

namespace tranca::versioning {
namespace {

class ContentCheck {
 public:
  ContentCheck(ContentStore& store, Database& index) : store_(store), index_(index), reader_(store, index) {
    for (const Digest& large :
         index.column<Digest>("SELECT sha256 FROM versions WHERE size > ?", maxWholeSize))
      inVersions_.insert(large);
  }

  void check(const Record& record) {
    try {
      record.encoding == Encoding::chunkList ? checkChunked(record) : void(reader_.readAll(record.content));
      checkHeader(record);
    } catch (const Error& error) {
      damaged_.emplace(record.content.sha256, error.what());
    }
  }

  /// One fault for each distinct complaint, since a missing pack draws the same from all its records.
  std::vector<Fault> faults() {
    findChunkedDamage();
    std::map<std::string, std::vector<VersionId>> affected;
    for (const auto& [sha256, what] : damaged_) affected[what];
    for (Rows rows = index_.query(
             "SELECT object, number, v.sha256, r.size IS v.size FROM versions v LEFT JOIN content_records r"
             " ON r.sha256 = v.sha256 WHERE v.sha256 IS NOT NULL");
         rows.next();) {
      const VersionId id{rows.get<ObjectId>(0), rows.get<VersionNumber>(1)};
      if (const auto found = damaged_.find(rows.get<Digest>(2)); found != damaged_.end()) {
        affected[found->second].push_back(id);
      } else if (!rows.get<bool>(3)) {
        affected["Content is missing from the index."].push_back(id);
      }
    }
    std::vector<Fault> all;
    all.reserve(affected.size());
    for (auto& [what, versions] : affected) all.push_back({what, std::move(versions)});
    return all;
  }

 private:
  void checkHeader(const Record& record) {
    const std::string header = recordHeader(record);
    const auto& [pack, offset, length] = record.payload;
    if (offset >= header.size() && store_.read({pack, offset - header.size(), header.size()}) == header)
      return;
    refuse(ErrorCode::internal, "{} and the index disagree about the content {}.", packName(pack),
           record.content.sha256.hex());
  }

  void checkChunked(const Record& record) {
    const Digest& sha256 = record.content.sha256;
    const bool whole =
        inVersions_.contains(sha256) ? hashOf(record.content) == sha256 : hasChunks(record.content);
    const std::string list = findChunkList(index_, sha256).value_or("");
    if (!whole || list.size() != record.payload.length || store_.read(record.payload) != list)
      refuse(ErrorCode::internal, "The list of the chunks of the content {} is wrong.", sha256.hex());
  }

  Digest hashOf(const Content& content) {
    Hasher hasher;
    reader_.read(content, {}, [&](std::string_view piece) { hasher.update(piece); });
    return hasher.finish();
  }

  /// Enough for the steps of an upload, which would have the same bytes read many times: each chunk is a
  /// record that is checked by itself.
  bool hasChunks(const Content& content) {
    return std::ranges::all_of(reader_.chunks(content), [&](const Content& chunk) {
      return findRecord(index_, chunk.sha256).has_value();
    });
  }

  /// A chunk may be newer than a list that names it, where a collection has moved it.
  void findChunkedDamage() {
    if (damaged_.empty()) return;
    for (const Digest& sha256 : index_.column<Digest>("SELECT sha256 FROM content_chunk_lists")) {
      const auto record = findRecord(index_, sha256);
      const auto chunks = record
                              ? decodeChunkList(record->content, findChunkList(index_, sha256).value_or(""))
                              : std::nullopt;
      for (const Content& chunk : chunks.value_or(std::vector<Content>{})) {
        if (const auto found = damaged_.find(chunk.sha256); found != damaged_.end())
          damaged_.emplace(sha256, found->second);
      }
    }
  }

  ContentStore& store_;
  Database& index_;
  ContentReader reader_;
  std::set<Digest> inVersions_;  ///< The chunked contents that a version has.
  std::map<Digest, std::string> damaged_;
};

}  // namespace

std::vector<Fault> checkContent(ContentStore& store, Database& index,
                                const std::map<PackId, std::uint64_t>& known) {
  ContentCheck check(store, index);
  for (const auto& [pack, use] : packUses(index)) {
    const std::uint64_t sound = known.contains(pack) ? known.at(pack) : 0;
    if (use.end <= sound) continue;
    for (const Record& record : recordsIn(index, pack)) {
      if (record.payload.offset + record.payload.length > sound) check.check(record);
    }
  }
  return check.faults();
}

}  // namespace tranca::versioning
