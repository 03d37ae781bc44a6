#include <nlohmann/json.hpp>

#include <algorithm>
#include <filesystem>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"
#include "tranca/client/references/connecting.hpp"
#include "tranca/client/references/families.hpp"
#include "tranca/client/references/names.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {
namespace {

struct Rename {
  Entry* entry;
  std::string to;
  bool doneOnDisk = false;  ///< By a CAD tool or a file manager; only the record is missing.
};

/// As with the shell's mv, a folder as the target means "into it", unless the move has happened already.
std::string targetOfMove(WorkingFolder& folder, const Arguments& given, const std::string& from) {
  const std::string typed = given.text("TO");
  std::string to = folder.projectPath(typed);
  const bool movedFolder =
      entryAt(folder.state(), from) == nullptr && !std::filesystem::exists(given.text("FROM"));
  if (movedFolder || (!typed.ends_with('/') && !std::filesystem::is_directory(typed))) return to;
  return (std::filesystem::path(to) / std::filesystem::path(from).filename()).string();
}

std::vector<Rename> plannedRenames(WorkingFolder& folder, const Arguments& given, const std::string& from,
                                   const std::string& to) {
  Selection selection(folder, {given.text("FROM")});
  std::vector<Rename> renames;
  for (Entry* entry : selection.entriesOf(folder.state()))
    renames.push_back({entry, to + entry->path.substr(from.size())});
  selection.requireTracked();
  std::map<std::string, std::string> relatives;
  for (const Family& family : trackedFamilies(folder.state())) {
    if (std::ranges::count(family, from) > 0) relatives.merge(renamedTogether(family, from, to));
  }
  for (const auto& [path, newPath] : relatives) {
    if (path != from && path != newPath) renames.push_back({entryAt(folder.state(), path), newPath});
  }
  return renames;
}

/// Refuses a name that cannot be had, and finds the renames that have happened on disk.
void checkRenames(WorkingFolder& folder, std::vector<Rename>& renames) {
  const Survey survey(folder);
  const auto untracked = survey.untracked();
  const std::set<const DiskFile*> free(untracked.begin(), untracked.end());
  std::vector<std::string> paths;
  std::set<ObjectId> leaving;
  for (Rename& rename : renames) {
    paths.push_back(rename.to);
    leaving.insert(rename.entry->object);
    if (rename.entry->dataset && survey.at(rename.entry->path) != nullptr &&
        !closeSideFiles(folder.root() / rename.entry->path))
      fail(Fault::localChanges, "'{}' is open in a program. Close it there first.", rename.entry->path);
    const DiskFile* there = survey.at(rename.to);
    if (there == nullptr) continue;
    rename.doneOnDisk = survey.at(rename.entry->path) == nullptr && there->regular && free.contains(there);
    if (!rename.doneOnDisk)
      refuse(ErrorCode::alreadyExists, "'{}' exists already. Choose another name, or remove it first.",
             rename.to);
  }
  requireStorableNames(folder.state(), paths, leaving);
}

void moveFiles(const Arguments& given, Workbench& bench) {
  WorkingFolder& folder = bench.folder();
  settleForWriting(bench);
  const std::string from = folder.projectPath(given.text("FROM"));
  const std::string to = targetOfMove(folder, given, from);
  if (from.empty() || to.starts_with(from + '/'))
    refuse(ErrorCode::invalidPath, "'{}' cannot move into itself. Name another place.", given.text("FROM"));
  std::vector<Rename> renames = plannedRenames(folder, given, from, to);
  checkRenames(folder, renames);
  Json operations = Json::array();
  for (const Rename& rename : renames) {
    operations.push_back(operationOn(*rename.entry, "update"));
    operations.back()["path"] = rename.to;
  }
  const Json answer = applyBatch(bench, std::move(operations));
  const Versions versions = versionsFrom(answer);
  for (const Rename& rename : renames) {
    if (!rename.doneOnDisk) continue;
    rename.entry->adopt(versions.at(rename.entry->object).value());
    rename.entry->path = rename.to;
  }
  const Updated updated = bringTo(bench, versions);
  bench.report().line("Moved {} to {}{}.", from, to,
                      renames.size() > 1 ? ": " + counted(renames.size(), "file") : "");
  warnOfOldPaths(bench, objectsOf(versions));
  connectArrivals(bench, objectsOf(versions), objectsOf(versions));
  bench.report().answerList(answer);
  updated.requireComplete();
}

}  // namespace

Commands moveCommands() {
  return {{"mv",
           "Rename or move a file or folder, with its history",
           {{"FROM", "A tracked file or a folder"}, {"TO", "The new path, or a folder to move it into"}},
           {"mv bolt.step bolt-m8.step", "mv bolt-m8.step fasteners/"},
           moveFiles}};
}

}  // namespace tranca::client
