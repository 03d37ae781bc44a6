#pragma once

#include <optional>
#include <string>

#include "tranca/api/json/writer.hpp"
#include "tranca/model/page.hpp"

namespace tranca::api {

/// Writes a page of a list that is in memory. `keyOf(item)` is text that ascends through `items` and is
/// safe in a URL; it serves as the cursor. `write(json, item)` writes one item.
template <class Items, class KeyOf, class Write>
JsonWriter pageOf(const Items& items, const PageRequest& page, KeyOf keyOf, Write write) {
  JsonWriter json;
  json.beginObject().key("items").beginArray();
  std::size_t count = 0;
  std::string last;
  std::optional<std::string> next;
  for (const auto& item : items) {
    std::string key = keyOf(item);
    if (key <= page.cursor) continue;
    if (count++ == page.limit) {
      next = last;
      break;
    }
    write(json, item);
    last = std::move(key);
  }
  json.endArray().field("next", next).endObject();
  return json;
}

}  // namespace tranca::api
