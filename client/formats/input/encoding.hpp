#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tranca::formats {

bool isUtf8(std::string_view bytes);

/// Converts from the encoding that iconv calls `encoding`. Nothing if the bytes or the encoding are unknown.
std::optional<std::string> converted(std::string_view bytes, const std::string& encoding);

/// For text that may be in any encoding: UTF-8 if it is valid as such, else `codePage`, else Latin-1.
std::string toUtf8(std::string_view bytes, const std::string& codePage = "CP1252");

/// Appends code points, and UTF-16 units whose pairs it joins, to a UTF-8 string.
class Utf8Writer {
 public:
  /// What is no character becomes U+FFFD.
  void append(std::string& text, char32_t unit);

 private:
  char32_t highSurrogate_ = 0;
};

}  // namespace tranca::formats
