#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/model/bytes/chunker.hpp"
#include "tranca/versioning/content/codec.hpp"
#include "tranca/versioning/content/content_index.hpp"
#include "tranca/versioning/content/content_store.hpp"
#include "tranca/versioning/content/record_stager.hpp"

namespace tranca::versioning {

/// Stages the files of one request, one after another, outside the project's writer thread:
///
///     ContentWriter writer(store, readConnection);
///     writer.write(piece);                              // any number of times
///     const Content content = writer.endFile(previous); // then the next file
///     const StagedContent staged = writer.finish();
///     indexContent(writeConnection, staged);            // on the writer thread
///
/// For one thread at a time; any number may work on one store. It keeps at most maxWholeSize of a file in
/// memory, and some 250 bytes for each file and chunk. Failures throw `storage_full` or `internal`, and
/// after one it can only be destroyed. Abandoning it leaves only unreferenced bytes in a pack.
class ContentWriter {
 public:
  /// `index` is a connection to the project's database. It is only read, and no snapshot is held.
  ContentWriter(ContentStore& store, Database& index)
      : store_(store), index_(index), reliance_(store.reliances().begin()), stager_(store, *reliance_) {}

  /// Adds to the current file.
  void write(std::string_view piece);
  /// Likewise for a piece from ContentReader::readChunks(). A chunk that falls on a boundary here too is not
  /// cut and hashed again.
  void write(std::string_view piece, const std::optional<Digest>& chunk);
  /// Begins the current file with all of `start`, if that can be done without reading it. False if not, or if
  /// the file has begun: nothing has then changed.
  bool beginWith(const Content& start);
  /// Ends the current file, which may be empty. `predecessor` is a hint: indexed content that the file
  /// probably resembles.
  Content endFile(const std::optional<Content>& predecessor = std::nullopt);
  /// Makes every ended file durable. The last call.
  StagedContent finish();

 private:
  struct Base {
    Record record;
    std::string bytes;
  };

  bool isStored(const Digest& sha256);
  std::optional<Record> relyOn(const Digest& sha256);
  void stageWhole(const Content& content, std::string_view bytes, const std::optional<Content>& predecessor);
  void stageChunk(std::string_view chunk) { stageChunk(chunk, Digest::of(chunk)); }
  void stageChunk(std::string_view chunk, const Digest& sha256);
  void stageChunkList(const Content& content);
  std::optional<Base> loadBase(const Content& predecessor);

  ContentStore& store_;
  Database& index_;
  std::shared_ptr<Reliance> reliance_;
  RecordStager stager_;
  std::set<Digest> mended_;
  Encoder encoder_;
  std::map<Digest, std::string> chunkLists_;

  // The current file.
  std::uint64_t size_ = 0;
  Hasher hasher_;
  std::string head_;  ///< All of it, until it proves too large to be stored whole.
  Chunker chunker_;
  std::vector<Content> chunks_;
};

}  // namespace tranca::versioning
