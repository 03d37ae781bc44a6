#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <random>
#include <string>

namespace tranca::test {

/// Bytes that do not compress. A seed gives the same ones on every run.
inline std::string incompressibleBytes(std::size_t size, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::string bytes(size + sizeof(std::uint64_t), '\0');
  for (std::size_t at = 0; at < size; at += sizeof(std::uint64_t)) {
    const std::uint64_t word = random();
    std::memcpy(&bytes[at], &word, sizeof word);
  }
  bytes.resize(size);
  return bytes;
}

/// Lines like those of a STEP file. A seed gives the same ones on every run.
inline std::string cadLikeText(std::size_t size, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::string text;
  for (int line = 1; text.size() < size; ++line) {
    text += '#' + std::to_string(line) + "=CARTESIAN_POINT('',(" + std::to_string(random() % 100'000) +
            ".,0.,12.5));\n";
  }
  text.resize(size);
  return text;
}

}  // namespace tranca::test
