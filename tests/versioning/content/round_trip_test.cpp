#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>

#include "versioning/content/content_fixture.hpp"

namespace tranca::versioning {
namespace {

using ContentRoundTrip = ContentFixture;

std::size_t anySizeUpTo(std::size_t most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, most + 1));
}

std::string anyBytesUpTo(std::size_t most) {
  const std::size_t size = anySizeUpTo(most);
  const std::uint64_t seed = anySizeUpTo(3);
  return *rc::gen::arbitrary<bool>() ? test::cadLikeText(size, seed) : test::incompressibleBytes(size, seed);
}

void editSomewhere(std::string& bytes) {
  const std::size_t at = anySizeUpTo(bytes.size());
  const std::size_t removed = anySizeUpTo(3000);
  bytes.replace(at, removed, anyBytesUpTo(3000));
}

void writeInPieces(ContentWriter& writer, std::string_view bytes) {
  const std::size_t step = 1 + anySizeUpTo(bytes.size());
  for (std::size_t at = 0; at < bytes.size(); at += step) writer.write(bytes.substr(at, step));
}

void checkAnyHistory(ContentFixture& fixture) {
  // Histories that start just under the limit cross it as they are edited.
  static const std::string nearLimit = test::incompressibleBytes(maxWholeSize - 1000, 9);
  std::string bytes = anySizeUpTo(9) == 0 ? nearLimit : anyBytesUpTo(100'000);
  std::optional<Content> content;
  for (std::size_t edits = 1 + anySizeUpTo(4); edits > 0; --edits) {
    editSomewhere(bytes);
    ContentWriter writer = fixture.newWriter();
    writeInPieces(writer, bytes);
    content = writer.endFile(content);
    fixture.index(writer.finish());
    const ByteRange range{anySizeUpTo(bytes.size()), anySizeUpTo(bytes.size())};
    RC_ASSERT((*content == Content{Digest::of(bytes), bytes.size()}));
    RC_ASSERT(fixture.holds(*content, bytes));
    RC_ASSERT((fixture.get(*content, range) == bytes.substr(range.offset, range.length)));
  }
}

TEST_F(ContentRoundTrip, HoldsForAnyHistoryOfEdits) {
  rc::detail::TestParams parameters;
  parameters.seed = 1;
  parameters.maxSuccess = 50;
  // rc::check() takes its seed only from the environment.
  rc::detail::TestListenerAdapter silent;
  const auto result =
      rc::detail::checkTestable([&] { checkAnyHistory(*this); }, rc::detail::TestMetadata{}, parameters,
                                silent, std::unordered_map<std::string, rc::detail::Reproduce>{});
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << report.str();
}

TEST_F(ContentRoundTrip, HoldsAtTheEdgesOfEachFormAndAfterARestart) {
  const std::string bytes = test::cadLikeText(maxWholeSize + 1, 1);
  const std::vector<std::size_t> sizes{0, maxWholeSize + 1, 1, maxWholeSize, maxWholeSize + 1};
  ContentWriter writer = newWriter();
  std::vector<Content> contents;
  contents.reserve(sizes.size());
  for (const std::size_t size : sizes) contents.push_back(stage(writer, bytes.substr(0, size)));
  index(writer.finish());
  restart();
  for (std::size_t at = 0; at < sizes.size(); ++at) {
    const std::string expected = bytes.substr(0, sizes[at]);
    EXPECT_TRUE(newReader().readAll(contents[at]) == expected) << sizes[at];
    EXPECT_EQ(newReader().chunks(contents[at]), chunksOf(expected)) << sizes[at];
  }
}

TEST_F(ContentRoundTrip, CutsRangesAtChunksAndAtTheEnd) {
  const std::string bytes = test::incompressibleBytes(maxWholeSize + 5, 2);
  const Content content = put(bytes);
  const std::uint64_t boundary = newReader().chunks(content).front().size;
  EXPECT_EQ(get(content, {boundary - 1, 2}), bytes.substr(boundary - 1, 2));
  EXPECT_EQ(get(content, {boundary, 1}), bytes.substr(boundary, 1));
  EXPECT_EQ(get(content, {.offset = maxWholeSize}), bytes.substr(maxWholeSize));
  EXPECT_EQ(get(content, {.offset = bytes.size() + 1}), "");
  EXPECT_EQ(get(content, {7, 0}), "");
}

TEST_F(ContentRoundTrip, HoldsNoSnapshotWhileTheSinkRuns) {
  const Content content = put(test::incompressibleBytes(maxWholeSize + 1, 3));
  newReader().read(content, {.length = 1}, [&](std::string_view /*piece*/) {
    put("written meanwhile");
    EXPECT_EQ(writing.value<int>("PRAGMA wal_checkpoint(TRUNCATE)"), 0) << "a reader blocks the checkpoint";
  });
}

}  // namespace
}  // namespace tranca::versioning
