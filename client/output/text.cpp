#include "tranca/client/output/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace tranca::client {
namespace {

bool isContinuation(char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) == 0x80; }

/// U+202A to U+202E and U+2066 to U+2069, with which one name can be made to read as another.
bool overridesDirection(std::string_view character) {
  const auto last = static_cast<unsigned char>(character.back());
  return (character.starts_with("\xe2\x80") && last >= 0xaa && last <= 0xae) ||
         (character.starts_with("\xe2\x81") && last >= 0xa6 && last <= 0xa9);
}

/// The length in bytes of the character that `text` starts with; 0 for a control character or bad UTF-8.
std::size_t printableLength(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < 0x80) return first >= 0x20 && first != 0x7f ? 1 : 0;
  if (first < 0xc2 || first > 0xf4) return 0;
  const std::size_t length = 2U + (first >= 0xe0 ? 1U : 0U) + (first >= 0xf0 ? 1U : 0U);
  if (text.size() < length || !std::ranges::all_of(text.substr(1, length - 1), isContinuation)) return 0;
  // The C1 controls, and the overlong forms in which a control could hide.
  const auto second = static_cast<unsigned char>(text[1]);
  if ((first == 0xc2 || first == 0xe0) && second < 0xa0) return 0;
  if (overridesDirection(text.substr(0, length))) return 0;
  return first == 0xf0 && second < 0x90 ? 0 : length;
}

std::size_t widthOf(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, isContinuation));
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  shown.reserve(text.size());
  while (!text.empty()) {
    const std::size_t length = printableLength(text);
    if (length > 0) {
      shown += text.substr(0, length);
    } else {
      shown += text[0] == '\n' || text[0] == '\t' ? " " : "\uFFFD";
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ", ") + item;
  return items.empty() ? "-" : text;
}

std::string listed(Permits permits) {
  std::vector<std::string> names;
  for (const Permit permit : permits.list()) names.emplace_back(nameOf(permit));
  return names.empty() ? "nothing" : listed(names);
}

std::string shortTime(std::string_view rfc3339) {
  if (rfc3339.size() < 16) return std::string(rfc3339);
  return fmt::format("{} {} UTC", rfc3339.substr(0, 10), rfc3339.substr(11, 5));
}

std::string shellWord(std::string_view text) {
  const auto isPlain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("_-+.,/@").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, isPlain)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return word + '\'';
}

std::string pathWord(const std::string& typed) {
  return shellWord(typed.starts_with('-') ? "./" + typed : typed);
}

std::vector<std::string> aligned(std::vector<Row> rows) {
  std::vector<std::size_t> widths;
  for (Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      row[column] = printable(row[column]);
      widths[column] = std::max(widths[column], widthOf(row[column]));
    }
  }
  std::vector<std::string> lines;
  for (const Row& row : rows) {
    std::string& line = lines.emplace_back();
    for (std::size_t column = 0; column < row.size(); ++column) {
      line += row[column];
      line.append(widths[column] - widthOf(row[column]) + 2, ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
  }
  return lines;
}

}  // namespace tranca::client
