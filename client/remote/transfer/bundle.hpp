#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

// A bundle carries many files in one body: for each a line of JSON and then its bytes, and a closing line.
namespace tranca::client {

inline constexpr std::string_view bundleEnd = "{\"end\":true}\n";

/// How many bytes of a file are in memory at a time.
inline constexpr std::size_t transferPiece = std::size_t{256} << 10U;

/// About how many bytes one request carries, and so what an interruption can cost.
inline constexpr std::uint64_t bundleBytes = std::uint64_t{16} << 20U;

/// Calls `send` with runs of `files`, each for one request: enough to share the cost of a request and a
/// sync, and little enough to repeat after a broken connection.
template <class Item, class SizeOf, class Send>
void inBundles(std::span<Item> files, SizeOf sizeOf, Send send) {
  constexpr std::size_t mostFiles = 5'000;
  while (!files.empty()) {
    std::size_t count = 0;
    for (std::uint64_t bytes = 0; count < files.size() && count < mostFiles && bytes < bundleBytes; ++count) {
      bytes += sizeOf(files[count]);
    }
    send(files.first(count));
    files = files.subspan(count);
  }
}

}  // namespace tranca::client
