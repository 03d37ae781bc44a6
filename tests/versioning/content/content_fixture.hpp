#pragma once

#include <gmock/gmock.h>

#include <optional>

#include "support/generated_bytes.hpp"
#include "support/temp_folder.hpp"
#include "tranca/versioning/content/content_reader.hpp"
#include "tranca/versioning/content/content_writer.hpp"
#include "versioning/content/watched_storage.hpp"

namespace tranca::versioning {

/// A content store and its index in a folder of their own.
struct ContentFixture : testing::Test {
  ContentFixture() {
    writing.script(contentTables);
    restart();
  }

  void restart(std::uint64_t packSize = ContentStore::defaultPackSize) {
    store.emplace(std::make_unique<WatchedStorage>(folder / "packs", traffic), packSize);
  }

  ContentWriter newWriter() { return {*store, reading}; }
  ContentReader newReader() { return {*store, reading}; }

  static Content stage(ContentWriter& writer, std::string_view bytes,
                       std::optional<Content> predecessor = {}) {
    writer.write(bytes);
    return writer.endFile(predecessor);
  }

  void index(const StagedContent& staged) {
    Savepoint savepoint(writing);
    indexContent(writing, staged);
    savepoint.keep();
  }

  /// One whole upload of one file.
  Content put(std::string_view bytes, std::optional<Content> predecessor = {}) {
    ContentWriter writer = newWriter();
    const Content content = stage(writer, bytes, predecessor);
    index(writer.finish());
    return content;
  }

  std::string get(const Content& content, ByteRange range = {}) {
    std::string bytes;
    newReader().read(content, range, [&](std::string_view piece) { bytes += piece; });
    return bytes;
  }

  /// Compares here, so that a failure does not print megabytes.
  bool holds(const Content& content, std::string_view bytes) { return get(content) == bytes; }

  Record recordOf(const Content& content) { return findRecord(reading, content.sha256).value(); }

  std::vector<std::filesystem::path> packs() const {
    return {std::filesystem::directory_iterator(folder / "packs"), {}};
  }

  std::uintmax_t packBytes() const {
    std::uintmax_t total = 0;
    for (const auto& pack : packs()) total += std::filesystem::file_size(pack);
    return total;
  }

  test::TempFolder folder;
  Database writing{folder / "index.db", Database::Access::write};
  Database reading{folder / "index.db", Database::Access::read};
  PackTraffic traffic;
  std::optional<ContentStore> store;
};

/// Matches a callable that throws an Error with that code and with `text` in its message.
inline auto failsWith(ErrorCode code, const std::string& text) {
  return testing::Throws<Error>(testing::AllOf(testing::Property(&Error::code, code),
                                               testing::Property(&Error::what, testing::HasSubstr(text))));
}

}  // namespace tranca::versioning
