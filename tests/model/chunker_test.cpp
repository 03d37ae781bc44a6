#include "tranca/model/bytes/chunker.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "support/generated_bytes.hpp"

namespace tranca {
namespace {

std::vector<std::uint64_t> chunkSizesOf(std::string_view bytes) {
  std::vector<std::uint64_t> sizes;
  for (const Content& chunk : chunksOf(bytes)) sizes.push_back(chunk.size);
  return sizes;
}

TEST(Chunker, KeepsTheBoundariesOfTheFirstRelease) {
  EXPECT_THAT(chunkSizesOf(test::incompressibleBytes(1'000'000, 1)),
              testing::ElementsAre(112291, 103538, 125425, 174680, 148954, 119068, 167000, 49044));
}

TEST(Chunker, MakesNoChunkOfNothing) { EXPECT_THAT(chunksOf(""), testing::IsEmpty()); }

TEST(Chunker, CutsUniformBytesAtTheLargestSize) {
  EXPECT_THAT(chunkSizesOf(std::string(2 * Chunker::maxSize + 1, '\0')),
              testing::ElementsAre(Chunker::maxSize, Chunker::maxSize, 1));
}

TEST(Chunker, CutsAlikeHoweverTheStreamArrives) {
  const std::string bytes = test::incompressibleBytes(700'000, 2) + std::string(700'000, '\0');
  Chunker chunker;
  for (const std::size_t step : {7UL, 4096UL, Chunker::minSize, Chunker::minSize + 1, Chunker::maxSize}) {
    std::vector<Content> chunks;
    const ByteSink note = [&](std::string_view chunk) {
      chunks.push_back({Digest::of(chunk), chunk.size()});
    };
    for (std::size_t at = 0; at < bytes.size(); at += step) chunker.feed(bytes.substr(at, step), note);
    chunker.finish(note);
    EXPECT_EQ(chunks, chunksOf(bytes)) << "in pieces of " << step;
  }
}

TEST(Chunker, ConfinesAnInsertionToTheChunkAroundIt) {
  std::string bytes = test::incompressibleBytes(4'000'000, 3);
  const auto before = chunksOf(bytes);
  const auto after = chunksOf(bytes.insert(1000, "8 bytes!"));
  EXPECT_GT(after.size(), 20);
  EXPECT_EQ(
      std::ranges::count_if(after, [&](const Content& chunk) { return !std::ranges::count(before, chunk); }),
      1);
}

}  // namespace
}  // namespace tranca
