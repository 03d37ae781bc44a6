#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/model/lock_mode.hpp"

namespace tranca::client {

/// `text` as one line that is safe on a terminal: line breaks and tabs become spaces; other control
/// characters, those that override the writing direction, and bytes that are not UTF-8, become U+FFFD.
std::string printable(std::string_view text);

/// "1 file", "2 files".
std::string counted(std::size_t count, std::string_view noun);

/// The words with commas between them, or "-" for none.
std::string listed(const std::vector<std::string>& items);

/// "copy, lend", or "nothing".
std::string listed(Permits permits);

/// "2027-01-15 08:00 UTC" for a time of the API.
std::string shortTime(std::string_view rfc3339);

/// `text` as one word for a shell, quoted if need be, so that a suggested command can be pasted.
std::string shellWord(std::string_view text);

/// Likewise for a path, which must not be taken for an option.
std::string pathWord(const std::string& typed);

using Row = std::vector<std::string>;
/// One printable line for each row, with the columns aligned.
std::vector<std::string> aligned(std::vector<Row> rows);

}  // namespace tranca::client
