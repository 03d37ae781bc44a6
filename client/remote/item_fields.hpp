#pragma once

#include <span>
#include <string_view>

#include "tranca/client/json.hpp"

namespace tranca::client {

/// The fields that a caller reads of each of an answer's `items`; empty for all. Building the others and
/// freeing them again is most of what a long list costs.
using ItemFields = std::span<const std::string_view>;

/// The answer in `text`, with only `fields` in its items. A discarded value if it is not JSON.
Json parseAnswer(std::string_view text, ItemFields fields);

}  // namespace tranca::client
