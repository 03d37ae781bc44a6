#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/model/bytes/digest.hpp"
#include "tranca/model/time.hpp"

namespace tranca::service {

/// A run of a file's bytes, kept once however many snapshots have it.
struct Block {
  Content content;
  std::uint64_t storedSize = 0;  ///< Less than the content's size if it is compressed.
};

/// What one run of `trancad backup` saved.
struct Snapshot {
  Time time;
  bool sound = true;                                ///< No damage was found in what it copied.
  std::map<std::string, std::vector<Block>> files;  ///< By their paths in the data folder.

  /// As docs/storage.md describes it.
  std::string text() const;
  /// Nothing if it is damaged.
  static std::optional<Snapshot> parse(std::string_view text);
};

}  // namespace tranca::service
