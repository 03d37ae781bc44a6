#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "tranca/model/page.hpp"

// A cursor holds the sort key of the last item given, so a list that changes between pages neither repeats
// nor skips what stayed.
namespace tranca::workspace {

struct Position {
  std::int64_t major = 0;
  std::int64_t minor = 0;
  std::string text;

  auto operator<=>(const Position&) const = default;
};

std::string toCursor(const Position& position);
/// The position before everything, for an empty cursor. Throws `invalid_request`.
Position positionOf(const PageRequest& page);

/// Makes a page from the rows after the cursor, of which the caller fetched one more than the limit.
template <class Row, class Key, class Convert>
auto pageOf(const std::vector<Row>& rows, const PageRequest& request, const Key& key,
            const Convert& convert) {
  Page<std::decay_t<decltype(convert(rows.front()))>> page;
  const std::size_t count = std::min(rows.size(), request.limit);
  page.items.reserve(count);
  for (std::size_t index = 0; index < count; ++index) page.items.push_back(convert(rows[index]));
  if (count < rows.size()) page.next = toCursor(key(rows[count - 1]));
  return page;
}

/// Likewise from a whole list, in any order.
template <class Row, class Key, class Convert>
auto pageOfAll(std::vector<Row> rows, const PageRequest& request, const Key& key, const Convert& convert) {
  std::erase_if(rows, [&, after = positionOf(request)](const Row& row) { return key(row) <= after; });
  std::sort(rows.begin(), rows.end(), [&](const Row& a, const Row& b) { return key(a) < key(b); });
  return pageOf(rows, request, key, convert);
}

}  // namespace tranca::workspace
