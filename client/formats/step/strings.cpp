#include "tranca/formats/input/encoding.hpp"
#include "tranca/formats/input/text.hpp"
#include "tranca/formats/step/entity.hpp"

namespace tranca::formats::step {
namespace {

/// Decodes the inside of a string. A backslash that starts no escape stays, as in paths that a program forgot
/// to escape.
class StringDecoder {
 public:
  explicit StringDecoder(std::string_view escaped) : rest_(escaped) {}

  std::string decode() && {
    while (!rest_.empty()) {
      if (rest_.starts_with("''") || rest_.starts_with("\\\\")) {
        rest_.remove_prefix(1);
      } else if (rest_.starts_with('\\') && (wide("\\X2\\", 4) || wide("\\X4\\", 8) || narrow() || page())) {
        continue;
      }
      text_ += rest_.front();
      rest_.remove_prefix(1);
    }
    return std::move(text_);
  }

 private:
  /// `\X2\00E4\X0\`, with `digits` for each character.
  bool wide(std::string_view opening, std::size_t digits) {
    if (!rest_.starts_with(opening)) return false;
    std::string_view rest = rest_.substr(opening.size());
    std::string decoded;
    Utf8Writer writer;
    for (; !rest.starts_with("\\X0\\"); rest.remove_prefix(digits)) {
      const auto unit = integerOf<std::uint32_t>(rest.substr(0, digits), 16);
      if (!unit || rest.size() < digits) return false;
      writer.append(decoded, *unit);
    }
    text_ += decoded;
    rest_ = rest.substr(4);
    return true;
  }

  /// `\X\E4`, which is Latin-1.
  bool narrow() {
    if (!rest_.starts_with("\\X\\") || rest_.size() < 5) return false;
    const auto byte = integerOf<std::uint8_t>(rest_.substr(3, 2), 16);
    if (!byte) return false;
    Utf8Writer().append(text_, *byte);
    rest_.remove_prefix(5);
    return true;
  }

  /// `\PB\` chooses a part of ISO 8859, and `\S\d` is a letter of its upper half.
  bool page() {
    if (rest_.size() < 4) return false;
    if (rest_.starts_with("\\P") && rest_[2] >= 'A' && rest_[2] <= 'I' && rest_[3] == '\\') {
      part_ = rest_[2] - 'A' + 1;
    } else if (rest_.starts_with("\\S\\") && rest_[3] > 0) {
      text_ +=
          toUtf8(std::string(1, static_cast<char>(rest_[3] | 0x80)), "ISO-8859-" + std::to_string(part_));
      if (rest_.substr(3).starts_with("''")) rest_.remove_prefix(1);
    } else {
      return false;
    }
    rest_.remove_prefix(4);
    return true;
  }

  std::string_view rest_;
  std::string text_;
  int part_ = 1;
};

}  // namespace

std::string stringOf(std::string_view value) {
  const std::size_t quote = value.find('\'');
  if (quote == std::string_view::npos) return {};
  std::string_view inside = value.substr(quote + 1, endOfString(value, quote) - quote - 1);
  if (inside.ends_with('\'')) inside.remove_suffix(1);
  const std::string escaped = toUtf8(inside);
  return StringDecoder(escaped).decode();
}

}  // namespace tranca::formats::step
