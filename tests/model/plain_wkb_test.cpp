#include "tranca/model/gis/plain_wkb.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "tranca/model/error.hpp"
#include "tranca/model/gis/geometry.hpp"

namespace tranca {
namespace {

std::string wkbWord(std::uint32_t word) { return {reinterpret_cast<const char*>(&word), sizeof word}; }
std::string wkbHead(std::uint32_t code) { return '\1' + wkbWord(code); }
std::string wkbNumbers(const std::vector<double>& all) {
  return {reinterpret_cast<const char*>(all.data()), all.size() * sizeof(double)};
}

std::vector<std::pair<std::string, Box>> plainSamples() {
  const std::string ring = wkbWord(4) + wkbNumbers({0, 0, 4, 0, 4, 3, 0, 0});
  const std::string stray = wkbWord(3) + wkbNumbers({1, 1, 9, -2, 1, 1});
  const std::string lineZm = wkbHead(3002) + wkbWord(2) + wkbNumbers({1, 2, 99, NAN, -3, 4, -99, 7});
  return {{wkbHead(1) + wkbNumbers({174.5, -41}), {174.5, -41, 174.5, -41}},
          {wkbHead(2001) + wkbNumbers({1, 2, 3}), {1, 2, 1, 2}},
          {lineZm, {-3, 2, 1, 4}},
          {wkbHead(3) + wkbWord(2) + ring + stray, {0, -2, 9, 3}},
          {wkbHead(1004) + wkbWord(1) + wkbHead(1001) + wkbNumbers({5, 6, 7}), {5, 6, 5, 6}},
          {wkbHead(3005) + wkbWord(2) + lineZm + lineZm, {-3, 2, 1, 4}},
          {wkbHead(6) + wkbWord(2) + wkbHead(3) + wkbWord(1) + ring + wkbHead(3) + wkbWord(1) + stray,
           {0, -2, 9, 3}}};
}

/// What GDAL makes of the bytes.
Geometry throughGdal(const std::string& wkb) {
  return Geometry::fromOgr(Geometry::trusted(wkb).toOgr().get());
}

TEST(PlainWkb, HasTheEnvelopeOfAllItsVertices) {
  for (const auto& [wkb, box] : plainSamples()) EXPECT_EQ(envelopeOfPlainWkb(wkb), box);
}

TEST(PlainWkb, IsNeverCutOffOrFollowedByMore) {
  for (const auto& [wkb, box] : plainSamples()) {
    EXPECT_FALSE(envelopeOfPlainWkb(wkb + '\0'));
    for (std::size_t size = 1; size < wkb.size(); ++size) {
      EXPECT_FALSE(envelopeOfPlainWkb(wkb.substr(0, size)));
      EXPECT_THROW(Geometry::fromWkb(wkb.substr(0, size)), Error);
    }
  }
}

TEST(PlainWkb, WhateverPassesForItGdalKeepsAndMeasuresAlike) {
  int passed = 0;
  for (const auto& [sample, box] : plainSamples()) {
    for (std::size_t at = 0; at < sample.size(); ++at) {
      for (int byte = 0; byte < 256; ++byte) {
        std::string wkb = sample;
        wkb[at] = static_cast<char>(byte);
        if (!envelopeOfPlainWkb(wkb)) continue;
        ++passed;
        const Geometry expected = throughGdal(wkb);
        ASSERT_EQ(expected.wkb(), wkb);
        ASSERT_EQ(Geometry::fromWkb(wkb).envelope(), expected.envelope());
        ASSERT_EQ(Geometry::trusted(wkb).envelope(), expected.envelope());
      }
    }
  }
  EXPECT_GT(passed, 100'000);
}

}  // namespace
}  // namespace tranca
