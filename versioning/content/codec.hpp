#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "tranca/versioning/content/record.hpp"

struct ZSTD_CCtx_s;
struct ZSTD_DCtx_s;

namespace tranca::versioning {

struct Encoded {
  Encoding encoding = Encoding::raw;
  std::string_view
      payload;  ///< Lasts as long as the input, and until the function that made it is called again.
};

/// Chooses and makes the payload of a record. For one thread at a time.
class Encoder {
 public:
  Encoder();

  /// `zstd`, or `raw` where that saves too little.
  Encoded encode(std::string_view bytes);
  Encoded encodeDelta(std::string_view bytes, std::string_view base);

 private:
  std::string_view compress(std::string_view bytes, std::string& buffer);

  std::unique_ptr<ZSTD_CCtx_s, void (*)(ZSTD_CCtx_s*)> context_;
  std::string plain_;
  std::string delta_;
};

/// The inverse of Encoder. For one thread at a time.
class Decoder {
 public:
  Decoder();

  /// Nothing unless `frame` yields exactly `size` bytes. `base` is empty unless the frame is a delta.
  std::optional<std::string> decompress(std::string_view frame, std::size_t size, std::string_view base);

 private:
  std::unique_ptr<ZSTD_DCtx_s, void (*)(ZSTD_DCtx_s*)> context_;
};

}  // namespace tranca::versioning
