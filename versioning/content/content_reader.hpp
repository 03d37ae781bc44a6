#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/model/bytes/chunker.hpp"
#include "tranca/versioning/content/codec.hpp"
#include "tranca/versioning/content/content_store.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// Part of a content. What lies beyond its end is left out.
struct ByteRange {
  std::uint64_t offset = 0;
  std::uint64_t length = std::numeric_limits<std::uint64_t>::max();
};

/// Reads indexed content, for one thread at a time. Reuse one for many files. No byte is handed out
/// before its hash is checked: damaged or missing content throws `internal`.
class ContentReader {
 public:
  /// `index` is a connection to the project's database. Keep it out of any Savepoint during a long read:
  /// the reader itself holds no snapshot while the sink runs.
  ContentReader(ContentStore& store, Database& index) : store_(store), index_(index) {}

  /// Streams `range` in pieces of at most maxWholeSize, none of them empty.
  void read(const Content& content, ByteRange range, const ByteSink& sink);
  /// Likewise, and gives the hash of each piece that is one whole chunk, ended by its bytes and not by the
  /// content's end.
  void readChunks(const Content& content, ByteRange range,
                  const std::function<void(std::string_view, const std::optional<Digest>&)>& sink);
  /// For content known to be small.
  std::string readAll(const Content& content);
  /// What chunksOf() gives for the content's bytes. A large content is not read for this.
  std::vector<Content> chunks(const Content& content);

 private:
  Record require(const Digest& sha256);
  std::vector<Content> listedChunks(const Content& content);
  std::string load(const Content& whole);
  std::string assemble(const Content& whole);
  std::string payloadOf(const Record& record);
  std::string decode(const Record& record, std::string_view base);

  ContentStore& store_;
  Database& index_;
  ContentStore::OpenPack pack_;
  Decoder decoder_;
};

}  // namespace tranca::versioning
