#include "tranca/formats/input/encoding.hpp"

#include <iconv.h>
#include <utf8proc.h>

#include <array>
#include <cstdint>
#include <memory>
#include <utility>

namespace tranca::formats {
namespace {

void appendCodePoint(std::string& text, char32_t codePoint) {
  auto value = static_cast<utf8proc_int32_t>(codePoint);
  if (!utf8proc_codepoint_valid(value)) value = 0xFFFD;
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(value, bytes.data()));
}

}  // namespace

bool isUtf8(std::string_view bytes) {
  while (!bytes.empty()) {
    utf8proc_int32_t codePoint = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
                                         static_cast<utf8proc_ssize_t>(bytes.size()), &codePoint);
    if (length <= 0) return false;
    bytes.remove_prefix(static_cast<std::size_t>(length));
  }
  return true;
}

std::optional<std::string> converted(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string input(bytes);
  std::string output(bytes.size() * 4 + 4, '\0');
  char* from = input.data();
  char* to = output.data();
  std::size_t unread = input.size();
  std::size_t room = output.size();
  if (iconv(converter.get(), &from, &unread, &to, &room) == static_cast<std::size_t>(-1)) return std::nullopt;
  // Some code pages hold the last letter back, in case an accent follows.
  iconv(converter.get(), nullptr, nullptr, &to, &room);
  output.resize(output.size() - room);
  if (!isUtf8(output)) return std::nullopt;
  return output;
}

std::string toUtf8(std::string_view bytes, const std::string& codePage) {
  if (isUtf8(bytes)) return std::string(bytes);
  if (auto text = converted(bytes, codePage)) return std::move(*text);
  std::string text;
  for (const char byte : bytes) appendCodePoint(text, static_cast<unsigned char>(byte));
  return text;
}

void Utf8Writer::append(std::string& text, char32_t unit) {
  const char32_t high = std::exchange(highSurrogate_, 0);
  if (high != 0 && unit >= 0xDC00 && unit < 0xE000) {
    appendCodePoint(text, 0x10000 + ((high - 0xD800) << 10) + (unit - 0xDC00));
    return;
  }
  if (high != 0) appendCodePoint(text, high);
  if (unit >= 0xD800 && unit < 0xDC00) {
    highSurrogate_ = unit;
  } else {
    appendCodePoint(text, unit);
  }
}

}  // namespace tranca::formats
