#include "tranca/client/folder/ignoring/new_files.hpp"

#include <map>

#include "tranca/client/folder/ignoring/defaults.hpp"
#include "tranca/client/folder/ignoring/pattern.hpp"
#include "tranca/client/output/report.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

constexpr std::string_view ignoreFileName = ".trancaignore";

/// Reads each folder's ignore file, and judges each folder, once.
class IgnoreRules {
 public:
  IgnoreRules(WorkingFolder& folder, const Survey& survey, const Selection& selection)
      : folder_(&folder), survey_(&survey), selection_(&selection) {}

  bool ignores(std::string_view path, bool isFolder = false) {
    if (selection_->names(path)) return false;
    const std::size_t slash = path.rfind('/');
    return (slash != std::string_view::npos && ignoresFolder(path.substr(0, slash))) ||
           lastMatchIgnores(path, isFolder);
  }

 private:
  bool ignoresFolder(std::string_view path) {
    if (const auto known = folders_.find(path); known != folders_.end()) return known->second;
    const bool ignored = ignores(path, true);
    return folders_[path] = ignored;
  }

  bool lastMatchIgnores(std::string_view path, bool isFolder) {
    const std::vector<std::string> names = IgnorePattern::namesIn(path);
    bool ignored = false;
    const auto apply = [&](const std::vector<IgnorePattern>& patterns, std::size_t depth) {
      for (const IgnorePattern& pattern : patterns) {
        if (pattern.matches(std::span(names).subspan(depth), isFolder)) ignored = !pattern.negated();
      }
    };
    apply(defaults_, 0);
    apply(patternsIn(""), 0);
    std::size_t depth = 0;
    for (const std::string_view folder : foldersOf(path)) apply(patternsIn(folder), ++depth);
    return ignored;
  }

  const std::vector<IgnorePattern>& patternsIn(std::string_view folder) {
    const auto [found, fresh] = patterns_.try_emplace(folder);
    if (fresh)
      found->second = readPatterns(fmt::format("{}{}{}", folder, folder.empty() ? "" : "/", ignoreFileName));
    return found->second;
  }

  std::vector<IgnorePattern> readPatterns(const std::string& path) {
    constexpr std::size_t mostBytes = 1 << 20;
    const std::optional<File> file = survey_->at(path) == nullptr ? std::nullopt : folder_->tree().open(path);
    if (!file) return {};
    std::string buffer(std::min<std::size_t>(file->stamp().size, mostBytes + 1), '\0');
    const std::string_view text = file->read(buffer);
    if (text.size() <= mostBytes && text.find('\0') == std::string_view::npos)
      return IgnorePattern::parseAll(text);
    note("'{}' has no effect. Save it as UTF-8 text of at most 1 MiB.", path);
    return {};
  }

  WorkingFolder* folder_;
  const Survey* survey_;
  const Selection* selection_;
  std::vector<IgnorePattern> defaults_ = IgnorePattern::parseAll(defaultIgnorePatterns);
  // The keys point into the survey.
  std::map<std::string_view, std::vector<IgnorePattern>> patterns_;
  std::map<std::string_view, bool> folders_;
};

}  // namespace

NewFiles newFilesIn(WorkingFolder& folder, const Survey& survey, Selection& selection) {
  IgnoreRules rules(folder, survey, selection);
  NewFiles files;
  for (const DiskFile* file : survey.untracked()) {
    if (selection.takes(file->path))
      (rules.ignores(file->path) ? files.ignored : files.wanted).push_back(file);
  }
  return files;
}

void noteIgnored(const NewFiles& files) {
  if (files.ignored.empty()) return;
  note("Ignored '{}'{}. 'tranca status --ignored' lists such files; name one to add it.",
       files.ignored.front()->path,
       files.ignored.size() > 1 ? fmt::format(" and {} more", files.ignored.size() - 1) : "");
}

}  // namespace tranca::client
