#include "tranca/api/json/writer.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace tranca::api {
namespace {

bool needsNoEscape(char character) {
  const auto byte = static_cast<unsigned char>(character);
  return byte >= 0x20 && byte < 0x80 && character != '"' && character != '\\';
}

// Appends the first character of `text`, and returns how many bytes that was.
std::size_t appendEscaped(std::string& json, std::string_view text) {
  utf8proc_int32_t character = 0;
  const auto length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &character);
  if (length > 1) {
    json += text.substr(0, static_cast<std::size_t>(length));
    return static_cast<std::size_t>(length);
  }
  if (length < 0) {
    json += "\\ufffd";
  } else if (character == '"' || character == '\\') {
    json += {'\\', text.front()};
  } else {
    json += character == '\n' ? "\\n" : fmt::format("\\u{:04x}", character);
  }
  return 1;
}

}  // namespace

void JsonWriter::separate() {
  if (!text_.empty() && text_.back() != '{' && text_.back() != '[' && text_.back() != ':') text_ += ',';
}

JsonWriter& JsonWriter::open(char bracket) {
  separate();
  text_ += bracket;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  text_ += bracket;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  text_ += ':';
  return *this;
}

JsonWriter& JsonWriter::raw(std::string_view json) {
  separate();
  text_ += json;
  return *this;
}

JsonWriter& JsonWriter::number(double real) {
  if (!std::isfinite(real)) return raw("null");
  std::array<char, 32> digits{};
  const std::string_view spelling(digits.data(), std::to_chars(digits.begin(), digits.end(), real).ptr);
  raw(spelling);
  if (spelling.find_first_of(".e") == std::string_view::npos) text_ += ".0";
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  open('"');
  while (!text.empty()) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, needsNoEscape) - text.begin());
    text_ += text.substr(0, plain);
    text.remove_prefix(plain);
    if (!text.empty()) text.remove_prefix(appendEscaped(text_, text));
  }
  return close('"');
}

}  // namespace tranca::api
