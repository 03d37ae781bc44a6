#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tranca::client {

/// One line of an ignore file, in the syntax of gitignore. As with the project's paths, case does not count.
class IgnorePattern {
 public:
  /// The patterns of a file's text, in order. It may have a byte order mark and CRLF line ends.
  static std::vector<IgnorePattern> parseAll(std::string_view text);
  /// The names in `path`, in the form that matches() compares.
  static std::vector<std::string> namesIn(std::string_view path);

  /// `names` lead from the ignore file's folder to a file or folder.
  bool matches(std::span<const std::string> names, bool isFolder) const;
  bool negated() const { return negated_; }

 private:
  explicit IgnorePattern(std::string_view line);

  bool negated_ = false;
  bool foldersOnly_ = false;
  std::vector<std::string> globs_;  ///< One for each name, or "**" for any number of names.
  /// The plain text at both ends of the last glob, which rules out most names at little cost.
  std::string start_;
  std::string end_;
};

}  // namespace tranca::client
