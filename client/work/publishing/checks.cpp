#include "tranca/client/work/publishing/checks.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/folder/ignoring/new_files.hpp"
#include "tranca/client/work/cooperation/replaced.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {

void refuseOverReplacedWork(Workbench& bench, std::string_view deed) {
  const std::set<ObjectId> replaced = replacedWork(bench);
  if (replaced.empty()) return;
  const std::string path = bench.state().entries.at(*replaced.begin()).path;
  const std::string_view cause =
      replacedByRollback(bench, *replaced.begin()) ? "a rollback" : "a borrower's changes";
  bringTo(bench, bench.view().only(replaced)).requireComplete();
  throw Failure(
      std::string(nameOf(ErrorCode::staleVersion)),
      fmt::format("Nothing was {}, because {} replaced your saved version of '{}'{}.", deed, cause, path,
                  replaced.size() > 1 ? fmt::format(" and {} more", replaced.size() - 1) : ""),
      "{}")
      .withHint(
          "Your folder has those changes now. Run the command again to go on with them, or first bring yours "
          "back with 'tranca recover'.");
}

std::set<ObjectId> filesBehind(const State& state, const Json& moved) {
  std::map<ObjectId, VersionNumber> newest;
  for (const Json& version : moved) {
    if (version.contains("deleted")) continue;
    VersionNumber& number = newest[objectFrom(version.at("object"))];
    number = std::max(number, numberFrom(version));
  }
  std::set<ObjectId> behind;
  for (const auto& [object, number] : newest) {
    const auto entry = state.entries.find(object);
    // A dataset may have others' changes whatever its number, which rises only in public.
    if (entry == state.entries.end() || entry->second.base.version != number || entry->second.dataset)
      behind.insert(object);
  }
  return behind;
}

void refreshFiles(Workbench& bench, const std::set<ObjectId>& objects) {
  if (objects.empty()) return;
  const Updated updated = bringTo(bench, bench.view().only(objects));
  bench.report().summary(updated.rows());
  updated.noteObstacles();
}

void noteLeftOut(WorkingFolder& folder) {
  const Survey survey(folder);
  Selection everything(folder, {});
  auto [files, ignored] = newFilesIn(folder, survey, everything);
  for (const DiskFile* file : ignored) {
    // SQLite keeps the latest changes of an open database in its log.
    if (!file->path.ends_with("-wal") || file->stamp.size == 0) continue;
    const Entry* entry = entryAt(folder.state(), file->path.substr(0, file->path.rfind('-')));
    if (entry != nullptr && entry->writable() && !entry->dataset)
      note("'{}' is open in a program, and may lack its latest changes. Close it there and check in again.",
           entry->path);
  }
  // A link cannot be added, so there is nothing to advise.
  std::erase_if(files, [](const DiskFile* file) { return !file->regular; });
  if (files.empty()) return;
  note("Not tracked, so not checked in: {}{}. 'tranca add' tracks a file.", files.front()->path,
       files.size() > 1 ? fmt::format(" and {} more", files.size() - 1) : "");
}

}  // namespace tranca::client
