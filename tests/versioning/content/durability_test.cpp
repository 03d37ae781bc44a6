#include <future>

#include "versioning/content/content_fixture.hpp"

namespace tranca::versioning {
namespace {

using ContentDurability = ContentFixture;

// Enough that a writer appends it at once, without waiting for finish().
std::string appendedAtOnce(std::uint64_t seed) { return test::incompressibleBytes(600'000, seed); }

TEST_F(ContentDurability, AnUploadLeavesTheLastRoomToOtherWrites) {
  traffic.nearlyFull = true;
  EXPECT_THAT([&] { put("a bolt"); }, failsWith(ErrorCode::storageFull, "disk is full"));
  EXPECT_EQ(packBytes(), 0);
  EXPECT_FALSE(store->canSpare(1));
  traffic.nearlyFull = false;
  EXPECT_FALSE(store->canSpare(std::filesystem::space(folder / "packs").capacity));
  EXPECT_TRUE(holds(put("a bolt"), "a bolt"));
}

TEST_F(ContentDurability, ManyFilesTakeOneSync) {
  ContentWriter writer = newWriter();
  for (std::uint64_t seed = 0; seed < 2000; ++seed) stage(writer, test::incompressibleBytes(1000, seed));
  EXPECT_EQ(writer.finish().records.size(), 2000);
  EXPECT_EQ(traffic.syncs, 1);
  EXPECT_EQ(traffic.unsyncedBytes, 0);
}

TEST_F(ContentDurability, OverlappingUploadsShareASync) {
  ContentWriter first = newWriter();
  ContentWriter second = newWriter();
  stage(first, appendedAtOnce(1));
  stage(second, appendedAtOnce(2));
  first.finish();
  second.finish();
  EXPECT_EQ(traffic.syncs, 1);
}

TEST_F(ContentDurability, AnUploadSyncsEveryPackThatItFills) {
  restart(1'000'000);
  const std::string bytes = test::incompressibleBytes(maxWholeSize + 1, 1);
  EXPECT_TRUE(holds(put(bytes), bytes));
  EXPECT_GT(packs().size(), 2);
  EXPECT_EQ(traffic.unsyncedBytes, 0);
}

TEST_F(ContentDurability, AnAbandonedUploadIsNeverReliedOn) {
  {
    ContentWriter abandoned = newWriter();
    const Content content = stage(abandoned, appendedAtOnce(1));
    EXPECT_FALSE(findRecord(reading, content.sha256));
  }
  EXPECT_TRUE(holds(put(appendedAtOnce(1)), appendedAtOnce(1)));
  EXPECT_EQ(traffic.unsyncedBytes, 0);
}

TEST_F(ContentDurability, ARestartBeginsANewPack) {
  const PackId first = recordOf(put("one")).payload.pack;
  EXPECT_EQ(recordOf(put("two")).payload.pack, first);
  restart();
  EXPECT_NE(recordOf(put("three")).payload.pack, first);
}

TEST_F(ContentDurability, AFailedWriteClosesThePackAndSparesOtherUploads) {
  ContentWriter other = newWriter();
  const Content earlier = stage(other, appendedAtOnce(1));
  traffic.failNextAppend = true;
  EXPECT_THAT([&] { put("refused"); }, failsWith(ErrorCode::storageFull, "no room"));
  index(other.finish());
  const Content retried = put("refused");
  EXPECT_NE(recordOf(retried).payload.pack, recordOf(earlier).payload.pack);
  EXPECT_EQ(get(retried), "refused");
  EXPECT_TRUE(holds(earlier, appendedAtOnce(1)));
}

TEST_F(ContentDurability, AFailedSyncFailsEveryUploadThatNeededIt) {
  const Content earlier = put("durable");
  ContentWriter other = newWriter();
  stage(other, appendedAtOnce(1));
  traffic.failNextSync = true;
  EXPECT_THAT([&] { put("refused"); }, failsWith(ErrorCode::internal, "sync failed"));
  EXPECT_THAT([&] { other.finish(); }, failsWith(ErrorCode::internal, "sync failed"));
  EXPECT_NE(recordOf(put("refused")).payload.pack, recordOf(earlier).payload.pack);
  EXPECT_EQ(get(earlier), "durable");
}

TEST_F(ContentDurability, TheFirstOfTwoUploadsOfTheSameBytesStands) {
  const std::string bytes = test::incompressibleBytes(maxWholeSize + 1, 1);
  ContentWriter first = newWriter();
  ContentWriter second = newWriter();
  const Content content = stage(first, bytes);
  stage(second, bytes);
  index(first.finish());
  const auto offset = recordOf(content).payload.offset;
  index(second.finish());
  EXPECT_EQ(recordOf(content).payload.offset, offset);
  EXPECT_TRUE(holds(content, bytes));
}

TEST_F(ContentDurability, UploadsOnManyThreadsKeepApart) {
  constexpr std::uint64_t uploads = 8;
  constexpr std::uint64_t filesEach = 4;
  restart(3'000'000);
  const auto upload = [&](std::uint64_t number) {
    Database connection(folder / "index.db", Database::Access::read);
    ContentWriter writer(*store, connection);
    for (std::uint64_t file = 0; file < filesEach; ++file)
      stage(writer, appendedAtOnce(number * filesEach + file));
    return writer.finish();
  };
  std::vector<std::future<StagedContent>> running(uploads);
  for (std::uint64_t number = 0; number < uploads; ++number) {
    running[number] = std::async(std::launch::async, upload, number);
  }
  for (auto& staged : running) index(staged.get());
  EXPECT_EQ(traffic.unsyncedBytes, 0);
  for (std::uint64_t seed = 0; seed < uploads * filesEach; ++seed) {
    const std::string bytes = appendedAtOnce(seed);
    EXPECT_TRUE(holds({Digest::of(bytes), bytes.size()}, bytes));
  }
}

}  // namespace
}  // namespace tranca::versioning
