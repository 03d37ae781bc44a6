#include <nlohmann/json.hpp>

#include <filesystem>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"
#include "tranca/model/path.hpp"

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
  const Survey survey(folder);
  const auto untracked = survey.untracked();
  const std::set<const DiskFile*> free(untracked.begin(), untracked.end());
  std::vector<Rename> renames;
  for (Entry* entry : selection.entriesOf(folder.state())) {
    Rename& rename = renames.emplace_back(Rename{entry, to + entry->path.substr(from.size())});
    Path::parse(rename.to);
    const DiskFile* there = survey.at(rename.to);
    if (there == nullptr) continue;
    rename.doneOnDisk = survey.at(entry->path) == nullptr && there->regular && free.contains(there);
    if (!rename.doneOnDisk)
      refuse(ErrorCode::alreadyExists, "'{}' exists already. Choose another name, or remove it first.",
             rename.to);
  }
  selection.requireTracked();
  return renames;
}

void moveFiles(const Arguments& given, Workbench& bench) {
  WorkingFolder& folder = bench.folder();
  settleForWriting(bench);
  const std::string from = folder.projectPath(given.text("FROM"));
  const std::string to = targetOfMove(folder, given, from);
  if (from.empty() || to.starts_with(from + '/'))
    refuse(ErrorCode::invalidPath, "'{}' cannot move into itself. Name another place.", given.text("FROM"));
  const std::vector<Rename> renames = plannedRenames(folder, given, from, to);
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
