#include "tranca/formats/containers/dxf_groups.hpp"

#include <array>

#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/input/text.hpp"

namespace tranca::formats {
namespace {

constexpr const char* dxfEndsEarly = "it ends inside a group";

/// The bytes of the number that follows `code` in a binary file; 0 if it is not a number.
std::size_t dxfNumberBytes(int code) {
  struct Range {
    int first;
    int last;
    std::size_t bytes;
  };
  constexpr std::array<Range, 15> ranges{{{10, 59, 8},
                                          {60, 79, 2},
                                          {90, 99, 4},
                                          {110, 149, 8},
                                          {160, 169, 8},
                                          {170, 179, 2},
                                          {210, 239, 8},
                                          {270, 289, 2},
                                          {290, 299, 1},
                                          {370, 389, 2},
                                          {400, 409, 2},
                                          {420, 429, 4},
                                          {440, 459, 4},
                                          {460, 469, 8},
                                          {1010, 1059, 8}}};
  for (const Range& range : ranges) {
    if (code >= range.first && code <= range.last) return range.bytes;
  }
  if (code >= 1060 && code <= 1070) return 2;
  return code == 1071 ? 4 : 0;
}

/// The double-byte code pages, in the order in which \M+ numbers them from 1.
constexpr std::array<std::string_view, 5> asianCodePages{"CP932", "CP950", "CP949", "CP1361", "CP936"};

std::string iconvNameOf(std::string_view dxfCodePage) {
  std::string name = upperCase(trimmed(dxfCodePage));
  if (name.starts_with("ANSI_")) return "CP" + name.substr(5);
  if (name.starts_with("DOS")) return "CP" + name.substr(3);
  return name.starts_with("ISO8859") ? name : "CP1252";
}

std::string fromDxfCodePage(std::string_view value, std::string_view dxfCodePage) {
  const std::string codePage = iconvNameOf(dxfCodePage);
  // Many programs write UTF-8 whatever they declare. Only double-byte text can pass for it by chance.
  if (std::find(asianCodePages.begin(), asianCodePages.end(), codePage) != asianCodePages.end()) {
    if (auto text = converted(value, codePage)) return std::move(*text);
  }
  return toUtf8(value, codePage);
}

/// The character that `\M+nXXXX` at the start of `text` stands for.
std::optional<std::string> multibyteEscape(std::string_view text) {
  if (!text.starts_with("\\M+") || text.size() < 8 || text[3] < '1' || text[3] > '5') return std::nullopt;
  const auto pair = integerOf<std::uint16_t>(text.substr(4, 4), 16);
  if (!pair) return std::nullopt;
  return converted(std::string{static_cast<char>(*pair >> 8), static_cast<char>(*pair & 0xFF)},
                   std::string(asianCodePages[static_cast<std::size_t>(text[3] - '1')]));
}

}  // namespace

DxfGroups::DxfGroups(Source& source) : source_(source) {
  using namespace std::string_view_literals;
  if (!source_.skip("AutoCAD Binary DXF\r\n\x1A\0"sv)) return;
  // The first code is 0. Old releases give it one byte.
  codeBytes_ = source_.ahead(2) == "\0\0"sv ? 2 : 1;
}

bool DxfGroups::nextText(DxfGroup& group) {
  do {
    if (!source_.line(group.value)) return false;
    ++line_;
  } while (trimmed(group.value).empty());
  const auto code = integerOf<int>(trimmed(group.value));
  if (!code) throw Fault("line " + std::to_string(line_) + " is not a DXF group code");
  group.code = *code;
  if (!source_.line(group.value)) throw Fault(dxfEndsEarly);
  ++line_;
  return true;
}

std::uint64_t DxfGroups::binaryNumber(std::size_t bytes) {
  const std::string_view taken = source_.take(bytes);
  if (taken.size() < bytes) throw Fault(dxfEndsEarly);
  return littleEndian(taken);
}

bool DxfGroups::nextBinary(DxfGroup& group) {
  if (source_.peek() == Source::end) return false;
  group.code = static_cast<int>(binaryNumber(codeBytes_));
  if (codeBytes_ == 1 && group.code == 255) group.code = static_cast<int>(binaryNumber(2));
  group.value.clear();
  if ((group.code >= 310 && group.code <= 319) || group.code == 1004) {
    source_.take(binaryNumber(1));
  } else if (const std::size_t bytes = dxfNumberBytes(group.code)) {
    const std::uint64_t number = binaryNumber(bytes);
    if (bytes == 2) group.value = std::to_string(static_cast<std::int16_t>(number));
  } else {
    for (int byte = source_.get(); byte != 0; byte = source_.get()) {
      if (byte == Source::end) throw Fault(dxfEndsEarly);
      if (group.value.size() <= 8 * limits::pathBytes) group.value += static_cast<char>(byte);
    }
  }
  return true;
}

std::string decodeDxfText(std::string_view value, std::string_view codePage) {
  const std::string escaped = fromDxfCodePage(value, codePage);
  std::string text;
  Utf8Writer writer;
  for (std::string_view rest = escaped; !rest.empty();) {
    const bool isUnit = rest.starts_with("\\U+") && rest.size() >= 7;
    if (const auto unit = isUnit ? integerOf<std::uint16_t>(rest.substr(3, 4), 16) : std::nullopt) {
      writer.append(text, *unit);
      rest.remove_prefix(7);
    } else if (const auto character = multibyteEscape(rest)) {
      text += *character;
      rest.remove_prefix(8);
    } else {
      text += rest.front();
      // A caret is written with a space after it.
      rest.remove_prefix(rest.starts_with("^ ") ? 2 : 1);
    }
  }
  return text;
}

}  // namespace tranca::formats
