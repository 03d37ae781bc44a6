#include "tranca/formats/input/source.hpp"

#include <algorithm>
#include <array>
#include <istream>

#include "tranca/formats/input/fault.hpp"

namespace tranca::formats {

Source::Source(std::istream& stream)
    : Source([&stream](std::span<char> room) {
        stream.read(room.data(), static_cast<std::streamsize>(room.size()));
        if (stream.bad()) throw Fault("its bytes cannot be read");
        return static_cast<std::size_t>(stream.gcount());
      }) {}

Source::Source(Pull pull) : pull_(std::move(pull)) {
  const std::string_view start = ahead(4);
  // Without a mark, UTF-16 shows in the zero halves of its first two characters.
  const auto zeroAt = [&](std::size_t at) {
    return start.size() == 4 && start[at] == 0 && start[at + 2] == 0 && start[1 - at] != 0 &&
           start[3 - at] != 0;
  };
  if (start.starts_with("\xFF\xFE") || zeroAt(1)) encoding_ = Encoding::utf16LittleEndian;
  if (start.starts_with("\xFE\xFF") || zeroAt(0)) encoding_ = Encoding::utf16BigEndian;
  if (isUnicode()) {
    std::string bytes;
    bytes.swap(buffer_);
    appendUtf16(bytes);
  }
  if (skip("\xEF\xBB\xBF") && !isUnicode()) encoding_ = Encoding::utf8;
}

bool Source::refill() {
  buffer_.erase(0, next_);
  next_ = 0;
  const std::size_t held = buffer_.size();
  std::array<char, std::size_t{16} << 10> block;
  while (buffer_.size() == held) {
    const std::size_t count = pull_(block);
    if (count == 0) return false;
    if (encoding_ == Encoding::utf16LittleEndian || encoding_ == Encoding::utf16BigEndian) {
      appendUtf16({block.data(), count});
    } else {
      buffer_.append(block.data(), count);
    }
  }
  return true;
}

void Source::appendUtf16(std::string_view bytes) {
  for (const char each : bytes) {
    const int byte = static_cast<unsigned char>(each);
    if (halfUnit_ == end) {
      halfUnit_ = byte;
      continue;
    }
    const int unit = encoding_ == Encoding::utf16BigEndian ? halfUnit_ << 8 | byte : byte << 8 | halfUnit_;
    writer_.append(buffer_, static_cast<char32_t>(unit));
    halfUnit_ = end;
  }
}

std::string_view Source::ahead(std::size_t count) {
  while (buffer_.size() - next_ < count && refill()) {
  }
  return std::string_view(buffer_).substr(next_, count);
}

std::string_view Source::take(std::size_t count) {
  const std::string_view bytes = ahead(count);
  next_ += bytes.size();
  return bytes;
}

bool Source::skip(std::string_view text) {
  if (ahead(text.size()) != text) return false;
  next_ += text.size();
  return true;
}

bool Source::line(std::string& text) {
  constexpr std::size_t longest = std::size_t{64} << 10;
  text.clear();
  if (peek() == end) return false;
  while (peek() != end) {
    const char* first = buffer_.data() + next_;
    const char* last = buffer_.data() + buffer_.size();
    const char* stop = std::find_if(first, last, [](char byte) { return byte == '\n' || byte == '\r'; });
    const auto length = static_cast<std::size_t>(stop - first);
    text.append(first, std::min(length, longest - text.size()));
    next_ += length;
    if (stop == last) continue;
    // A transfer in text mode turns CRLF into CRCRLF.
    if (get() == '\r' && !skip("\n")) skip("\r\n");
    break;
  }
  return true;
}

std::uint64_t littleEndian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (std::size_t at = bytes.size(); at > 0; --at)
    value = value << 8 | static_cast<unsigned char>(bytes[at - 1]);
  return value;
}

}  // namespace tranca::formats
