#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/ignoring/new_files.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

/// Refuses by name what the server would, before any byte is sent.
void requireStorableNames(const State& state, const std::vector<const DiskFile*>& files) {
  std::map<std::string, std::string_view> byKey;
  for (const auto& [object, entry] : state.entries) byKey.emplace(foldCase(entry.path), entry.path);
  for (const DiskFile* file : files) {
    const auto [other, fresh] = byKey.emplace(Path::parse(file->path).key(), file->path);
    if (fresh) continue;
    refuse(ErrorCode::pathTaken, "'{}' and '{}' are one name on Windows and macOS. Rename one of them.",
           file->path, other->second);
  }
}

void addFiles(const Arguments& given, Workbench& bench) {
  WorkingFolder& folder = bench.folder();
  settle(bench);
  Selection selection(folder, given.all("PATH"));
  selection.entriesOf(folder.state());  // Naming a tracked file is no mistake.
  const Survey survey(folder);
  std::vector<const DiskFile*> files;
  std::vector<std::string> links;
  const NewFiles found = newFilesIn(folder, survey, selection);
  noteIgnored(found);
  for (const DiskFile* file : found.wanted) {
    file->regular ? files.push_back(file) : links.push_back(file->path);
  }
  if (const auto absent = selection.unmatched(); !absent.empty()) {
    refuse(ErrorCode::notFound, "There is no file at or in '{}'. Check the name.", absent.front());
  }
  if (files.empty() && !links.empty()) {
    refuse(ErrorCode::invalidPath,
           "'{}' is a link or a device, which cannot be stored. Put the file itself there.", links.front());
  }
  for (const std::string& link : links) note("Left out '{}': it is a link or a device.", link);
  requireStorableNames(folder.state(), files);

  bench.report().answerList(saveNewFiles(bench, files));
  if (files.empty()) return bench.report().line("Nothing to add: all of it is tracked already, or ignored.");
  bench.report().line("Added {}.", files.size() == 1 ? files.front()->path : counted(files.size(), "file"));
}

}  // namespace

Commands addCommands() {
  return {{"add",
           "Track new files, and save them in your workspace",
           {{"PATH...", "Files or folders"}},
           {"add bolt.step", "add ."},
           addFiles}};
}

}  // namespace tranca::client
