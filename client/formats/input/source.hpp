#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

#include "tranca/formats/input/encoding.hpp"

namespace tranca::formats {

/// The bytes of a file, a buffer at a time. It drops a byte-order mark and turns UTF-16 into UTF-8, so that
/// no reader has to.
class Source {
 public:
  /// Fills as much of the span as it can, and returns how much that is: 0 at the end.
  using Pull = std::function<std::size_t(std::span<char>)>;
  static constexpr int end = -1;

  explicit Source(Pull pull);
  explicit Source(std::istream& stream);

  int peek() { return next_ < buffer_.size() || refill() ? static_cast<unsigned char>(buffer_[next_]) : end; }

  int get() {
    const int byte = peek();
    if (byte != end) ++next_;
    return byte;
  }

  /// The next `count` bytes, or fewer at the end, without passing them. Valid until the next call.
  std::string_view ahead(std::size_t count);
  /// The same, passing them.
  std::string_view take(std::size_t count);
  /// The next bytes, as far as they are at hand already: perhaps none. Valid until the next call.
  std::string_view buffered() const { return {buffer_.data() + next_, buffer_.size() - next_}; }
  /// Passes `count` of those.
  void pass(std::size_t count) { next_ += count; }
  /// Passes `text` if it comes next.
  bool skip(std::string_view text);

  /// Reads up to LF, CRLF or CR, and keeps the first 64 KiB. False at the end.
  bool line(std::string& text);

  /// Whether the file marked itself as Unicode, which overrules any encoding that it declares inside.
  bool isUnicode() const { return encoding_ != Encoding::unmarked; }

 private:
  enum class Encoding { unmarked, utf8, utf16LittleEndian, utf16BigEndian };

  bool refill();
  void appendUtf16(std::string_view bytes);

  Pull pull_;
  std::string buffer_;
  std::size_t next_ = 0;
  Encoding encoding_ = Encoding::unmarked;
  /// The first byte of a UTF-16 unit whose second is still to come.
  int halfUnit_ = end;
  Utf8Writer writer_;
};

/// The unsigned number that `bytes` hold, the least significant first.
std::uint64_t littleEndian(std::string_view bytes);

}  // namespace tranca::formats
