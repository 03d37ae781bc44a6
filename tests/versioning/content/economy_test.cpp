#include <fstream>

#include "support/shared_data.hpp"
#include "versioning/content/content_fixture.hpp"

namespace tranca::versioning {
namespace {

using ContentEconomy = ContentFixture;

std::string bytesOfRevision(const std::filesystem::path& history, int revision) {
  std::ifstream file(history / fmt::format("{:02}.kicad_pcb", revision), std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

TEST_F(ContentEconomy, CompressesTextAndKeepsRandomBytesRaw) {
  EXPECT_LT(recordOf(put(test::cadLikeText(10'000, 1))).payload.length, 2'500);
  EXPECT_EQ(recordOf(put(test::incompressibleBytes(10'000, 1))).encoding, Encoding::raw);
  EXPECT_EQ(recordOf(put(test::incompressibleBytes(100, 1))).encoding, Encoding::raw);
}

TEST_F(ContentEconomy, StoresTheSameBytesOnce) {
  const std::string bytes = test::incompressibleBytes(10'000, 1);
  ContentWriter writer = newWriter();
  EXPECT_EQ(stage(writer, bytes), stage(writer, bytes));
  index(writer.finish());
  put(bytes);
  EXPECT_LT(packBytes(), 10'100);
  EXPECT_EQ(traffic.syncs, 1);
}

TEST_F(ContentEconomy, StoresOneChunkAndAListForAnInsertionInALargeFile) {
  std::string bytes = test::incompressibleBytes(3 * maxWholeSize, 1);
  put(bytes);
  const auto before = packBytes();
  const Content edited = put(bytes.insert(1000, "8 bytes!"));
  EXPECT_LT(packBytes() - before, newReader().chunks(edited).front().size + bytes.size() / 2000);
  EXPECT_TRUE(holds(edited, bytes));
}

TEST_F(ContentEconomy, AFilePutTogetherFromStoredRunsHasTheChunksOfItsBytes) {
  const std::string bytes = test::incompressibleBytes(4 * maxWholeSize, 1);
  const std::size_t cut = 2 * maxWholeSize + 12'345;
  const Content first = put(bytes.substr(0, cut));
  const Content second = put("before" + bytes.substr(cut));
  ContentWriter writer = newWriter();
  const auto copy = [&](std::string_view piece, const auto& chunk) { writer.write(piece, chunk); };
  newReader().readChunks(first, {}, copy);
  newReader().readChunks(second, {.offset = 6}, copy);
  const Content whole = writer.endFile();
  index(writer.finish());
  EXPECT_EQ(whole.sha256, Digest::of(bytes));
  EXPECT_EQ(newReader().chunks(whole), chunksOf(bytes));
  EXPECT_TRUE(holds(whole, bytes));
}

TEST_F(ContentEconomy, AFileGoesOnFromAStoredBeginningUntilARestart) {
  const std::string bytes = test::incompressibleBytes(2 * maxWholeSize, 1);
  const std::size_t cut = maxWholeSize + 12'345;
  const Content beginning = put(bytes.substr(0, cut));
  {
    ContentWriter writer = newWriter();
    ASSERT_TRUE(writer.beginWith(beginning));
    EXPECT_FALSE(writer.beginWith(beginning));
    const Content whole = stage(writer, bytes.substr(cut));
    index(writer.finish());
    EXPECT_EQ(whole, (Content{Digest::of(bytes), bytes.size()}));
    EXPECT_EQ(newReader().chunks(whole), chunksOf(bytes));
    EXPECT_TRUE(holds(whole, bytes));
  }
  restart();
  EXPECT_FALSE(newWriter().beginWith(beginning));
}

TEST_F(ContentEconomy, FindsTheDeltaAcrossTheLargestWholeFile) {
  std::string bytes = test::incompressibleBytes(maxWholeSize - 8, 1);
  const Content first = put(bytes);
  const Content second = put(bytes.insert(1000, "8 bytes!"), first);
  EXPECT_LT(recordOf(second).payload.length, 2'000);
  EXPECT_TRUE(holds(second, bytes));
}

TEST_F(ContentEconomy, MakesNoDeltaAgainstAnUnrelatedOrUnknownPredecessor) {
  const Content unrelated = put(test::incompressibleBytes(10'000, 1));
  EXPECT_EQ(recordOf(put(test::incompressibleBytes(10'000, 2), unrelated)).encoding, Encoding::raw);
  EXPECT_EQ(recordOf(put(test::cadLikeText(10'000, 1), Content{Digest::of("?"), 1})).encoding,
            Encoding::zstd);
}

TEST_F(ContentEconomy, MakesNoDeltaOfWhatIsSmallAlone) {
  const std::string bytes = test::incompressibleBytes(1022, 1);
  const Content small = put(bytes + "a", put(bytes));
  EXPECT_EQ(recordOf(small).encoding, Encoding::raw);
  EXPECT_EQ(recordOf(put(bytes + "ab", small)).encoding, Encoding::delta);
}

TEST_F(ContentEconomy, BoundsAChainOfDeltas) {
  std::string bytes = test::cadLikeText(20'000, 1);
  Content content = put(bytes);
  for (int edit = 1; edit <= maxDeltaDepth + 2; ++edit) {
    content = put(bytes += "one more line\n", content);
    EXPECT_EQ(recordOf(content).depth, edit % (maxDeltaDepth + 1));
    EXPECT_TRUE(holds(content, bytes));
  }
}

TEST_F(ContentEconomy, KeepsARealHistoryInLessThanGitDoes) {
  const auto history = test::sharedData("history/dispensy-board");
  if (!history) GTEST_SKIP() << test::noSharedData;
  std::optional<Content> content;
  std::uint64_t total = 0;
  for (int revision = 1; revision <= 20; ++revision) {
    const std::string bytes = bytesOfRevision(*history, revision);
    content = put(bytes, content);
    total += bytes.size();
    EXPECT_TRUE(holds(*content, bytes));
  }
  EXPECT_GT(total, 8'000'000);
  EXPECT_LE(packBytes(), 219'000);
}

}  // namespace
}  // namespace tranca::versioning
