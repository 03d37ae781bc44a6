#include "tranca/versioning/content/codec.hpp"

#include <zstd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <mutex>
#include <new>
#include <utility>
#include <vector>

#include "tranca/model/error.hpp"

namespace tranca::versioning {
namespace {

// New content arrives in bulk, and speed decides. Deltas are mostly long matches, which are quick at any
// level, and they are what a history grows by.
constexpr int plainLevel = 1;
constexpr int deltaLevel = 7;
constexpr int minWindowLog = 10;

std::size_t requireZstd(std::size_t result) {
  if (ZSTD_isError(result) != 0) {
    refuse(ErrorCode::internal, "Compression failed: {}. Check the server's free memory, then retry.",
           ZSTD_getErrorName(result));
  }
  return result;
}

/// Contexts that wait for their next user: setting one up costs more than a small record does.
template <class Context, auto Create, auto SizeOf, auto Free>
class SpareContexts {
 public:
  static Context* take() {
    SpareContexts& spare = instance();
    std::unique_lock lock(spare.mutex_);
    if (spare.idle_.empty()) {
      lock.unlock();
      if (Context* const made = Create()) return made;
      throw std::bad_alloc();
    }
    Context* const context = spare.idle_.back().release();
    spare.idle_.pop_back();
    return context;
  }

  static void giveBack(Context* context) {
    Owned owned(context, Free);
    if (SizeOf(context) > largestKept) return;
    SpareContexts& spare = instance();
    const std::scoped_lock lock(spare.mutex_);
    if (spare.idle_.size() < mostKept) spare.idle_.push_back(std::move(owned));
  }

 private:
  using Owned = std::unique_ptr<Context, decltype(Free)>;

  static constexpr std::size_t mostKept = 32;
  static constexpr std::size_t largestKept = std::size_t{1} << 20U;

  // Destructors give contexts back, so that must not allocate.
  SpareContexts() { idle_.reserve(mostKept); }

  static SpareContexts& instance() {
    static SpareContexts spare;
    return spare;
  }

  std::mutex mutex_;
  std::vector<Owned> idle_;
};

using SpareCompressors = SpareContexts<ZSTD_CCtx, ZSTD_createCCtx, ZSTD_sizeof_CCtx, ZSTD_freeCCtx>;
using SpareDecompressors = SpareContexts<ZSTD_DCtx, ZSTD_createDCtx, ZSTD_sizeof_DCtx, ZSTD_freeDCtx>;

// Whether a sample holds all byte values about equally often, as compressed or encrypted data does.
bool looksRandom(std::string_view bytes) {
  constexpr std::size_t strips = 64;
  constexpr std::size_t stripSize = 64;
  constexpr std::size_t sampleSize = strips * stripSize;
  if (bytes.size() < sampleSize) return false;
  std::array<std::size_t, 256> counts{};
  for (std::size_t strip = 0; strip < strips; ++strip) {
    for (const char byte : bytes.substr(strip * (bytes.size() / strips), stripSize)) {
      ++counts[static_cast<unsigned char>(byte)];
    }
  }
  std::size_t squares = 0;
  for (const std::size_t count : counts) squares += count * count;
  // Random bytes give 1.06 times the sum of a perfectly even sample, give or take 0.006.
  constexpr std::size_t evenSquares = sampleSize * sampleSize / 256;
  return squares < evenSquares + evenSquares / 10;
}

}  // namespace

Encoder::Encoder() : context_(SpareCompressors::take(), SpareCompressors::giveBack) {}

Encoded Encoder::encode(std::string_view bytes) {
  if (looksRandom(bytes)) return {Encoding::raw, bytes};
  requireZstd(ZSTD_CCtx_reset(context_.get(), ZSTD_reset_session_and_parameters));
  requireZstd(ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, plainLevel));
  const std::string_view frame = compress(bytes, plain_);
  if (frame.size() >= bytes.size() - bytes.size() / 32) return {Encoding::raw, bytes};
  return {Encoding::zstd, frame};
}

Encoded Encoder::encodeDelta(std::string_view bytes, std::string_view base) {
  // The window must reach from the end of the new bytes back to the start of the base.
  const int windowLog = std::max(minWindowLog, static_cast<int>(std::bit_width(base.size() + bytes.size())));
  ZSTD_CCtx* const context = context_.get();
  requireZstd(ZSTD_CCtx_reset(context, ZSTD_reset_session_and_parameters));
  requireZstd(ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, deltaLevel));
  requireZstd(ZSTD_CCtx_setParameter(context, ZSTD_c_windowLog, windowLog));
  requireZstd(ZSTD_CCtx_setParameter(context, ZSTD_c_enableLongDistanceMatching, 1));
  requireZstd(ZSTD_CCtx_refPrefix(context, base.data(), base.size()));
  return {Encoding::delta, compress(bytes, delta_)};
}

std::string_view Encoder::compress(std::string_view bytes, std::string& buffer) {
  buffer.resize(std::max(buffer.size(), ZSTD_compressBound(bytes.size())));
  return {buffer.data(), requireZstd(ZSTD_compress2(context_.get(), buffer.data(), buffer.size(),
                                                    bytes.data(), bytes.size()))};
}

Decoder::Decoder() : context_(SpareDecompressors::take(), SpareDecompressors::giveBack) {}

std::optional<std::string> Decoder::decompress(std::string_view frame, std::size_t size,
                                               std::string_view base) {
  requireZstd(ZSTD_DCtx_reset(context_.get(), ZSTD_reset_session_and_parameters));
  requireZstd(ZSTD_DCtx_refPrefix(context_.get(), base.data(), base.size()));
  std::string bytes(size, '\0');
  if (ZSTD_decompressDCtx(context_.get(), bytes.data(), size, frame.data(), frame.size()) != size) {
    return std::nullopt;
  }
  return bytes;
}

}  // namespace tranca::versioning
