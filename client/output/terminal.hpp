#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace tranca::client {

enum class Stream { out, error };
enum class Colour { none, red, green, yellow };

/// `text` in that colour if the stream is a terminal that shows colours and NO_COLOR does not forbid it.
std::string painted(std::string text, Colour colour, Stream stream);

/// Writes `text` as it is, after taking a passing line away. False if that failed.
bool writeTo(Stream stream, std::string_view text);

/// Shows a line on standard error until anything else is written; nothing unless that is a terminal.
void showPassingLine(std::string_view text);
void clearPassingLine();

/// The width of the terminal on standard error.
std::size_t terminalColumns();

}  // namespace tranca::client
