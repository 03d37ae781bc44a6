#include "tranca/model/bytes/chunker.hpp"

#include <algorithm>
#include <array>

namespace tranca {
namespace {

// The first 256 outputs of SplitMix64 from seed 0.
constexpr std::array<std::uint64_t, 256> makeGearTable() {
  std::array<std::uint64_t, 256> table{};
  std::uint64_t state = 0;
  for (std::uint64_t& entry : table) {
    entry = state += 0x9e3779b97f4a7c15;
    entry = (entry ^ (entry >> 30U)) * 0xbf58476d1ce4e5b9;
    entry = (entry ^ (entry >> 27U)) * 0x94d049bb133111eb;
    entry ^= entry >> 31U;
  }
  return table;
}

constexpr auto gearTable = makeGearTable();

// A chunk ends where the top 16 bits of the hash are zero: those depend on the most bytes.
constexpr std::uint64_t boundaryBelow = std::uint64_t{1} << 48U;

}  // namespace

void Chunker::feed(std::string_view piece, const ByteSink& sink) {
  while (const auto length = findBoundary(piece)) {
    if (pending_.empty()) {
      sink(piece.substr(0, *length));
    } else {
      sink(pending_.append(piece, 0, *length));
    }
    pending_.clear();
    gear_ = 0;
    piece.remove_prefix(*length);
  }
  pending_.append(piece);
}

void Chunker::finish(const ByteSink& sink) {
  if (!pending_.empty()) sink(pending_);
  pending_.clear();
  gear_ = 0;
}

std::optional<std::size_t> Chunker::findBoundary(std::string_view piece) {
  const std::size_t room = maxSize - pending_.size();
  const std::size_t end = std::min(piece.size(), room);
  const char* const bytes = piece.data();
  const std::uint64_t* const table = gearTable.data();
  std::uint64_t gear = gear_;
  for (std::size_t at = minSize - std::min(minSize, pending_.size()); at < end; ++at) {
    gear = (gear << 1U) + table[static_cast<unsigned char>(bytes[at])];
    if (gear < boundaryBelow) return at + 1;
  }
  gear_ = gear;
  if (end == room) return end;
  return std::nullopt;
}

std::vector<Content> chunksOf(std::string_view bytes) {
  std::vector<Content> chunks;
  const ByteSink note = [&](std::string_view chunk) { chunks.push_back({Digest::of(chunk), chunk.size()}); };
  Chunker chunker;
  chunker.feed(bytes, note);
  chunker.finish(note);
  return chunks;
}

}  // namespace tranca
