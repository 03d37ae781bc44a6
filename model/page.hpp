#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace tranca {

/// Which part of a list to return.
struct PageRequest {
  std::size_t limit = 1000;  ///< At least 1.
  std::string cursor;        ///< A page's `next`, or empty for the first page.
};

template <class T>
struct Page {
  std::vector<T> items;
  std::optional<std::string> next;  ///< Opaque, and safe in a URL.
};

}  // namespace tranca
