#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/api/http/body.hpp"
#include "tranca/api/json/document.hpp"

// A bundle carries many files in one body. Each is a line of JSON that has its `size`, and then that many
// bytes. The last line is bundleEnd.
namespace tranca::api {

inline constexpr std::string_view bundleMediaType = "application/x-tranca-bundle";
inline constexpr std::string_view bundleEnd = "{\"end\":true}\n";

/// Takes a bundle apart as it arrives. Throws `invalid_request` if it is malformed or cut off.
class BundleReader {
 public:
  explicit BundleReader(Body& body);

  /// The next entry's line; nothing after the closing line, which must also end the body.
  std::optional<JsonDocument> nextEntry();
  /// Passes the entry's bytes to `sink`, piece by piece.
  void readBytes(std::uint64_t size, const std::function<void(std::string_view)>& sink);

 private:
  std::string readLine();
  bool fill();
  void requireMore();

  Body& body_;
  std::vector<char> buffer_;
  std::string_view unread_;
};

}  // namespace tranca::api
