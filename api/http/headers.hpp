#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/api/http/request.hpp"

// The values of the request headers that have a grammar of their own.
namespace tranca::api {

/// The token in `Bearer TOKEN`, or the password in `Basic ...`. Nothing for any other Authorization.
std::optional<std::string> tokenOf(std::string_view authorization);

/// The entries of If-Match or If-None-Match as they were written: `"a"`, `W/"b"` or `*`.
std::vector<std::string> entityTagsOf(std::string_view header);

/// Whether an If-Match or If-None-Match has `etag`, or `*`.
bool listsTag(std::string_view header, const std::string& etag);
/// Whether the request's If-None-Match says that its sender has the answer with `etag` already.
bool hasCached(const Request& request, const std::string& etag);

inline constexpr std::string_view eventStreamMediaType = "text/event-stream";

/// Whether an Accept header lists this very type, which is in lower case. A wildcard does not count.
bool accepts(std::string_view header, std::string_view mediaType);

struct ByteRange {
  std::uint64_t offset = 0;
  std::uint64_t length = 0;  ///< 0 if the range lies outside the content.
};

/// The part of `size` bytes that a Range header asks for. Nothing if the header is to be ignored, as HTTP
/// allows for a malformed one, another unit, or several ranges.
std::optional<ByteRange> rangeOf(std::string_view header, std::uint64_t size);

}  // namespace tranca::api
