#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "tranca/model/bytes/digest.hpp"
#include "tranca/versioning/content/packs/pack_storage.hpp"

namespace tranca::versioning {

/// Content up to this size is one record; anything larger is cut into chunks. Part of the format.
inline constexpr std::size_t maxWholeSize = std::size_t{4} << 20U;
/// The most deltas that reading one record applies. Stored chains forbid lowering it.
inline constexpr int maxDeltaDepth = 32;

/// What a record's payload is. The numbers are stored.
enum class Encoding : std::uint8_t {
  raw = 1,
  zstd = 2,
  delta = 3,      ///< A zstd frame that has the bytes of the base as its prefix.
  chunkList = 4,  ///< Names the records whose bytes, joined, are the content.
};

/// A run of bytes in a pack.
struct Extent {
  PackId pack;
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
};

/// How and where a whole file or a chunk is stored: one row of the index.
struct Record {
  Content content;
  Encoding encoding = Encoding::raw;
  std::optional<Digest> base;  ///< Of a delta.
  int depth = 0;               ///< The number of deltas down to a record that is none, this one included.
  Extent payload;
};

}  // namespace tranca::versioning
