#include <algorithm>
#include <array>

#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/input/source.hpp"
#include "tranca/formats/input/text.hpp"
#include "tranca/formats/readers/readers.hpp"

namespace tranca::formats {
namespace {

/// Removes the first word of `text`, which starts with no space, and the spaces after it.
std::string_view takeWord(std::string_view& text) {
  const std::string_view word(text.begin(), std::find_if(text.begin(), text.end(), isSpace));
  text = trimmed(text.substr(word.size()));
  return word;
}

/// Calls `handle` with the lower-case keyword and the rest of each statement.
template <typename Handler>
void forEachStatement(std::istream& content, const Handler& handle) {
  Source source(content);
  // Compilers write .obj files too.
  if (source.ahead(512).find('\0') != std::string_view::npos) return;
  for (std::string line, more; source.line(line);) {
    if (trimmed(line).starts_with('#')) continue;
    while (line.ends_with('\\') && line.size() <= limits::pathBytes && source.line(more)) {
      line.back() = ' ';
      line += trimmed(more);
    }
    std::string_view rest = trimmed(line);
    const std::string keyword = lowerCase(takeWord(rest));
    handle(keyword, rest);
  }
}

/// Removes the first file name of `text`. A name may hold spaces, so it ends only at a closing quote, or at a
/// word that satisfies `isLast`, which is also shown what follows.
template <typename Test>
std::string takeFileName(std::string_view& text, const Test& isLast) {
  const std::string_view start = text;
  if (const std::size_t quote = text.find('"', 1); text.starts_with('"') && quote != std::string_view::npos) {
    text = trimmed(text.substr(quote + 1));
    return toUtf8(start.substr(1, quote - 1));
  }
  std::string_view word = takeWord(text);
  while (!text.empty() && !isLast(word, text)) word = takeWord(text);
  return toUtf8(std::string_view(start.begin(), word.end()));
}

/// The most values that an option of a texture statement takes; 0 for a word that is no option.
int valuesOfOption(std::string_view word) {
  constexpr std::array<std::string_view, 10> single{
      "-blendu", "-blendv", "-bm", "-boost", "-cc", "-clamp", "-imfchan", "-texres", "-type", "-colorspace"};
  const std::string option = lowerCase(word);
  if (option == "-o" || option == "-s" || option == "-t") return 3;
  if (option == "-mm") return 2;
  return std::find(single.begin(), single.end(), option) != single.end() ? 1 : 0;
}

std::string_view firstWord(std::string_view text) { return takeWord(text); }

std::string textureOf(std::string_view text) {
  const auto isNumber = [](std::string_view word) {
    return !word.empty() && word.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
  };
  while (int values = valuesOfOption(firstWord(text))) {
    takeWord(text);
    takeWord(text);
    while (--values > 0 && isNumber(firstWord(text))) takeWord(text);
  }
  if (text.empty()) return {};
  return takeFileName(text, [](std::string_view word, std::string_view rest) {
    return hasExtension(word) && (rest.starts_with('#') || valuesOfOption(firstWord(rest)) > 0);
  });
}

bool namesTexture(std::string_view keyword) {
  // map_aat is a switch.
  return (keyword.starts_with("map_") && keyword != "map_aat") || keyword == "bump" || keyword == "disp" ||
         keyword == "decal" || keyword == "refl" || keyword == "norm";
}

}  // namespace

void readObj(const Input& input, Findings& findings) {
  const auto endsLibrary = [](std::string_view word, std::string_view /*rest*/) {
    return lowerCase(word).ends_with(".mtl");
  };
  forEachStatement(input.content, [&](std::string_view keyword, std::string_view rest) {
    if (keyword != "mtllib") return;
    while (!rest.empty()) {
      findings.mention({.text = takeFileName(rest, endsLibrary)});
      if (rest.starts_with('#')) break;
    }
  });
}

void readMtl(const Input& input, Findings& findings) {
  forEachStatement(input.content, [&](std::string_view keyword, std::string_view rest) {
    if (namesTexture(keyword)) findings.mention({.text = textureOf(rest)});
  });
}

}  // namespace tranca::formats
