#include "tranca/client/folder/ignoring/pattern.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <optional>

#include "tranca/model/error.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

constexpr std::string_view anyNames = "**";

std::vector<std::string> piecesBetween(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    if (end > start) pieces.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return pieces;
}

void foldForMatching(std::string& name) {
  for (char& c : name) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  if (std::ranges::all_of(name, [](unsigned char c) { return c < 0x80; })) return;
  try {
    name = foldCase(name);
  } catch (const Error&) {
    return;  // A name that is not UTF-8 is compared by its bytes.
  }
}

std::string_view withoutTrailingBlanks(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  while (line.ends_with(' ') && !line.ends_with("\\ ")) line.remove_suffix(1);
  return line;
}

/// Only the latest "**" is ever tried again, so no pattern takes more than globs times names steps.
bool globsMatch(std::span<const std::string> globs, std::span<const std::string> names) {
  std::optional<std::size_t> afterAny;
  std::size_t skipped = 0;
  std::size_t glob = 0;
  for (std::size_t name = 0; name < names.size();) {
    if (glob < globs.size() && globs[glob] == anyNames) {
      afterAny = ++glob;
      skipped = name;
    } else if (glob < globs.size() && ::fnmatch(globs[glob].c_str(), names[name].c_str(), 0) == 0) {
      ++glob;
      ++name;
    } else if (afterAny) {
      glob = *afterAny;
      name = ++skipped;
    } else {
      return false;
    }
  }
  // A "**" that is left over matches nothing: "a/**" is what is inside of a.
  return glob == globs.size();
}

}  // namespace

std::vector<IgnorePattern> IgnorePattern::parseAll(std::string_view text) {
  constexpr std::string_view byteOrderMark = "\uFEFF";
  if (text.starts_with(byteOrderMark)) text.remove_prefix(byteOrderMark.size());
  std::vector<IgnorePattern> patterns;
  for (const std::string& line : piecesBetween(text, '\n')) {
    if (line.starts_with('#')) continue;
    IgnorePattern pattern(withoutTrailingBlanks(line));
    if (!pattern.globs_.empty()) patterns.push_back(std::move(pattern));
  }
  return patterns;
}

std::vector<std::string> IgnorePattern::namesIn(std::string_view path) {
  std::vector<std::string> names = piecesBetween(path, '/');
  std::ranges::for_each(names, foldForMatching);
  return names;
}

IgnorePattern::IgnorePattern(std::string_view line)
    : negated_(line.starts_with('!')), foldersOnly_(line.ends_with('/')) {
  if (negated_) line.remove_prefix(1);
  if (foldersOnly_) line.remove_suffix(1);
  globs_ = namesIn(line);
  if (globs_.empty()) return;
  if (line.find('/') == std::string_view::npos) globs_.emplace(globs_.begin(), anyNames);
  constexpr const char* special = "*?[]\\";
  const std::string& last = globs_.back();
  start_ = last.substr(0, last.find_first_of(special));
  end_ = last.substr(last.find_last_of(special) + 1);
}

bool IgnorePattern::matches(std::span<const std::string> names, bool isFolder) const {
  return (isFolder || !foldersOnly_) && names.back().ends_with(end_) && names.back().starts_with(start_) &&
         globsMatch(globs_, names);
}

}  // namespace tranca::client
