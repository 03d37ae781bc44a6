#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tranca {

/// O6: a relative path in NFC that is valid on Windows, macOS and Linux.
class Path {
 public:
  static constexpr std::size_t maxBytes = 1024;
  static constexpr std::size_t maxSegmentBytes = 255;

  Path() = default;
  /// Normalises `text`. Throws `invalid_path`, naming the fault.
  static Path parse(std::string_view text);
  /// For text that parse() once returned.
  static Path trusted(std::string text) { return Path(std::move(text)); }

  const std::string& text() const { return text_; }
  /// Two paths name the same file exactly when their keys are equal.
  std::string key() const;
  /// Compares the spelling: a change of case is a rename.
  bool operator==(const Path&) const = default;

 private:
  explicit Path(std::string text) : text_(std::move(text)) {}

  std::string text_;
};

/// The case-folded NFC form of any text, such as a prefix of a path. Throws `invalid_path` unless it is
/// UTF-8.
std::string foldCase(std::string_view text);

/// "a" and "a/b" for "a/b/c".
std::vector<std::string_view> foldersOf(std::string_view path);

}  // namespace tranca
