#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace tranca::formats {

/// Changes the case of ASCII letters only.
std::string lowerCase(std::string_view text);
std::string upperCase(std::string_view text);

constexpr bool isSpace(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
constexpr bool isDigit(int byte) { return byte >= '0' && byte <= '9'; }
constexpr bool isLetter(int byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }

std::string_view trimmed(std::string_view text);

/// What follows the last `/`.
std::string_view fileNameOf(std::string_view path);

/// The last dot of the file name and what follows it, as written; empty if there is no dot.
std::string_view extensionOf(std::string_view path);

/// Whether `text` ends in what looks like the extension of a file, rather than in a version number.
bool hasExtension(std::string_view text);

/// The scheme of a URI in lower case; empty for a path, one with a drive letter included.
std::string schemeOf(std::string_view text);

/// The integer that is the whole of `text`.
template <typename Integer>
std::optional<Integer> integerOf(std::string_view text, int base = 10) {
  Integer value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace tranca::formats
