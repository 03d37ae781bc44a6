#include "tranca/model/path.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "tranca/model/error.hpp"

namespace tranca {
namespace {

bool isAscii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

std::string mapUnicode(std::string_view text, int options) {
  utf8proc_uint8_t* result = nullptr;
  const auto length = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                   static_cast<utf8proc_ssize_t>(text.size()), &result,
                                   static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(result, std::free);
  if (length < 0) refuse(ErrorCode::invalidPath, "A path is not valid UTF-8. Rename the file.");
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(length)};
}

/// The length in bytes of the C0 or C1 control character that `text` starts with, or 0.
std::size_t controlLength(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < 0x20 || first == 0x7f) return 1;
  return first == 0xc2 && text.size() > 1 && static_cast<unsigned char>(text[1]) < 0xa0 ? 2 : 0;
}

/// `text` with a mark in place of each control character, so that a message can quote it.
std::string withoutControls(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t control = controlLength(text);
    shown += control > 0 ? std::string_view("\uFFFD") : text.substr(0, 1);
    text.remove_prefix(std::max<std::size_t>(control, 1));
  }
  return shown;
}

// Windows reserves these names in any case and with any extension.
bool isReserved(std::string_view segment) {
  std::string stem = foldCase(segment.substr(0, segment.find('.')));
  stem.erase(stem.find_last_not_of(' ') + 1);
  constexpr std::array<std::string_view, 6> devices{"con", "prn", "aux", "nul", "conin$", "conout$"};
  if (std::find(devices.begin(), devices.end(), stem) != devices.end()) return true;
  if (!stem.starts_with("com") && !stem.starts_with("lpt")) return false;
  const std::string number = stem.substr(3);
  if (number.size() == 1) return number[0] >= '1' && number[0] <= '9';
  return number == "¹" || number == "²" || number == "³";
}

/// What is wrong with one segment, or nothing.
std::string faultOf(std::string_view segment) {
  if (segment.empty()) return "has an empty segment (a leading, trailing or doubled '/')";
  if (segment == "." || segment == "..") return fmt::format("has a '{}' segment", segment);
  if (segment.size() > Path::maxSegmentBytes) {
    return fmt::format("has a name of over {} bytes", Path::maxSegmentBytes);
  }
  if (const auto at = segment.find_first_of(R"(<>:"|?*\)"); at != std::string_view::npos) {
    return fmt::format("contains '{}', which Windows forbids", segment[at]);
  }
  if (segment.back() == '.' || segment.back() == ' ') return "has a name that ends in a dot or a space";
  if (isReserved(segment)) return fmt::format("uses the name '{}', which Windows reserves", segment);
  return {};
}

}  // namespace

Path Path::parse(std::string_view text) {
  if (text.empty()) refuse(ErrorCode::invalidPath, "The path is empty. Give one such as 'parts/bolt.stp'.");
  std::string normal = isAscii(text) ? std::string(text) : mapUnicode(text, UTF8PROC_COMPOSE);
  if (normal.size() > maxBytes) {
    refuse(ErrorCode::invalidPath, "A path has {} bytes, over the limit of {}. Shorten it.", normal.size(),
           maxBytes);
  }
  if (const std::string shown = withoutControls(normal); shown != normal) {
    refuse(ErrorCode::invalidPath, "The path '{}' contains a control character. Rename it.", shown);
  }
  for (std::size_t start = 0; start <= normal.size();) {
    const std::size_t end = std::min(normal.find('/', start), normal.size());
    const std::string fault = faultOf(std::string_view(normal).substr(start, end - start));
    if (!fault.empty()) refuse(ErrorCode::invalidPath, "The path '{}' {}. Rename it.", normal, fault);
    start = end + 1;
  }
  return Path(std::move(normal));
}

std::string Path::key() const { return foldCase(text_); }

std::string foldCase(std::string_view text) {
  if (!isAscii(text)) {
    // Decomposing first puts combining marks in order, on which folding depends.
    return mapUnicode(mapUnicode(text, UTF8PROC_DECOMPOSE), UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD);
  }
  std::string folded(text);
  for (char& c : folded) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return folded;
}

std::vector<std::string_view> foldersOf(std::string_view path) {
  std::vector<std::string_view> folders;
  for (auto end = path.find('/'); end != std::string_view::npos; end = path.find('/', end + 1)) {
    folders.push_back(path.substr(0, end));
  }
  return folders;
}

}  // namespace tranca
