#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/model/bytes/digest.hpp"

namespace tranca {

/// Receives a stream piece by piece. A piece lasts only for the call.
using ByteSink = std::function<void(std::string_view)>;

/// Cuts a stream at boundaries that its bytes decide, so that an edit changes only the chunks around it.
/// How the stream is split into pieces makes no difference. The boundaries are part of the storage format
/// and of the protocol: they must never change.
class Chunker {
 public:
  /// Only a stream's last chunk can be shorter. The average is twice this.
  static constexpr std::size_t minSize = std::size_t{64} << 10U;
  static constexpr std::size_t maxSize = std::size_t{512} << 10U;

  /// Hands `sink` each chunk that `piece` completes, and keeps the rest.
  void feed(std::string_view piece, const ByteSink& sink);
  /// Hands `sink` the last chunk, if any bytes are left. The next feed() begins a new stream.
  void finish(const ByteSink& sink);
  /// Whether the next byte begins a chunk.
  bool atBoundary() const { return pending_.empty(); }

 private:
  /// How many bytes of `piece` complete the pending chunk; nothing if it goes on beyond them.
  std::optional<std::size_t> findBoundary(std::string_view piece);

  std::string pending_;
  std::uint64_t gear_ = 0;
};

/// The hash and size of each chunk of `bytes`, in order.
std::vector<Content> chunksOf(std::string_view bytes);

}  // namespace tranca
