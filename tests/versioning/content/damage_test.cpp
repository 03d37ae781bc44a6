#include <fstream>

#include "versioning/content/content_fixture.hpp"

namespace tranca::versioning {
namespace {

struct ContentDamage : ContentFixture {
  /// Changes one byte of the only pack.
  void alter(std::uint64_t offset) {
    std::fstream pack(packs().at(0), std::ios::in | std::ios::out | std::ios::binary);
    const int byte = pack.seekg(static_cast<std::streamoff>(offset)).get();
    pack.seekp(static_cast<std::streamoff>(offset)).put(static_cast<char>(byte + 1));
  }

  void alterPayloadOf(const Content& content) {
    const Extent payload = recordOf(content).payload;
    alter(payload.offset + payload.length / 2);
  }

  void expectRefused(const Content& content, const std::string& cause) {
    const ByteSink sink = [](std::string_view /*piece*/) { ADD_FAILURE() << "bytes were handed out"; };
    EXPECT_THAT([&] { newReader().read(content, {}, sink); }, failsWith(ErrorCode::internal, cause));
  }
};

TEST_F(ContentDamage, IsFoundInEveryEncoding) {
  const std::string text = test::cadLikeText(10'000, 1);
  const Content compressed = put(text);
  const Content delta = put(text + test::incompressibleBytes(100, 1), compressed);
  const Content raw = put(test::incompressibleBytes(10'000, 1));
  for (const Content& content : {delta, compressed, raw}) {
    alterPayloadOf(content);
    expectRefused(content, packs().at(0).filename());
  }
}

TEST_F(ContentDamage, InABaseSpoilsItsDeltasButNotNewWork) {
  const std::string bytes = test::incompressibleBytes(10'000, 1);
  const Content base = put(bytes);
  const Content delta = put(bytes + "a", base);
  alterPayloadOf(base);
  expectRefused(delta, "damaged");
  EXPECT_TRUE(holds(put(bytes + "ab", delta), bytes + "ab"));
}

TEST_F(ContentDamage, StopsAStreamBeforeTheBadChunk) {
  const Content content = put(test::incompressibleBytes(maxWholeSize + 1, 1));
  const auto chunks = newReader().chunks(content);
  alterPayloadOf(chunks.at(1));
  std::uint64_t received = 0;
  const ByteSink count = [&](std::string_view piece) { received += piece.size(); };
  EXPECT_THAT([&] { newReader().read(content, {}, count); }, failsWith(ErrorCode::internal, "damaged"));
  EXPECT_EQ(received, chunks.at(0).size);
}

TEST_F(ContentDamage, IsFoundInAChunkListOfOtherContent) {
  const std::string bytes = test::incompressibleBytes(maxWholeSize, 1);
  const Content content = put(bytes + "a");
  const Content other = put(bytes + "b");
  writing.run("UPDATE content_chunk_lists SET chunks = ?",
              Blob{findChunkList(reading, other.sha256).value()});
  expectRefused(content, "list of chunks");
}

TEST_F(ContentDamage, IsFoundInTheIndex) {
  const Content content = put(test::cadLikeText(10'000, 1));
  writing.run("UPDATE content_records SET base = sha256, depth = 1");
  expectRefused(content, "does not end");
  writing.run("UPDATE content_records SET length = 1 << 50");
  expectRefused(content, "impossible");
  writing.run("DELETE FROM content_records");
  expectRefused(content, "not in the index");
}

TEST_F(ContentDamage, IsFoundInAShortOrMissingPack) {
  const Content content = put("some bytes");
  std::filesystem::resize_file(packs().at(0), packBytes() - 1);
  expectRefused(content, "cut short");
  std::filesystem::remove(packs().at(0));
  expectRefused(content, "Cannot open");
}

using PackFormat = ContentDamage;

TEST_F(PackFormat, RefusesANewerOrForeignPack) {
  const Content content = put("some bytes");
  alter(8);
  expectRefused(content, "has format 2, but this program reads formats up to 1");
  alter(0);
  expectRefused(content, "not a Tranca pack");
}

TEST_F(PackFormat, KeepsTheLayoutOfTheFirstRelease) {
  using namespace std::string_literals;
  const Content content = put("abc");
  std::ifstream pack(packs().at(0), std::ios::binary);
  const std::string three = "\3\0\0\0\0\0\0\0"s;
  EXPECT_EQ(std::string(std::istreambuf_iterator<char>(pack), {}),
            "TRANCAPK\1\0\0\0\0\0\0\0\1"s + three + std::string(content.sha256.view()) + three + "abc");
}

}  // namespace
}  // namespace tranca::versioning
