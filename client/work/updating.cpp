#include "tranca/client/work/updating.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/folder/update/journal.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"
#include "tranca/client/gis/working/updating/receiving.hpp"
#include "tranca/client/remote/transfer/download.hpp"
#include "tranca/client/work/cooperation/replaced.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

std::string adviceOn(const Obstacle& obstacle) {
  switch (obstacle.kind) {
    case Obstacle::Kind::edited:
      return "has your edit, and the workspace has another version. Move your file to another name and run "
             "'tranca update' to have both, or drop your edit with 'tranca restore'";
    case Obstacle::Kind::editedAndDeleted:
      return "has your edit and is gone from the workspace. It stays as an untracked file";
    case Obstacle::Kind::inTheWay:
      return "cannot be written: something else is in its place. Move that away and run 'tranca update'";
    case Obstacle::Kind::open:
      return "is moved or deleted in the workspace, and open in a program here. Close it there and run "
             "'tranca update'";
    case Obstacle::Kind::features:
      return obstacle.detail;
    case Obstacle::Kind::unsafePath:
      break;
  }
  return "is a path that no working folder can have. Ask its author to rename it";
}

std::optional<FileUpdate> fileUpdateOf(const Step& step) {
  if (step.action == Step::Action::record) return std::nullopt;
  if (!step.after)
    return FileUpdate{"removed", step.before->path, "", step.object, step.before->base.version};
  FileUpdate file{"added", step.after->path, "", step.object, step.after->base.version};
  if (step.before) file.change = step.action == Step::Action::move ? "renamed" : "updated";
  if (step.before && !step.keepsPath()) file.oldPath = step.before->path;
  return file;
}

void stageFetches(Workbench& bench, const std::vector<Step>& steps) {
  std::vector<Download> files;
  for (const Step& step : steps) {
    if (step.action != Step::Action::fetch) continue;
    const Entry& entry = step.after.value();
    if (entry.dataset) {
      makeWorkingCopy(bench, entry, stagedFile(bench.folder(), step.object));
      removeSideFiles(bench.folder().root() / entry.path);
      continue;
    }
    files.push_back({{step.object, entry.base.version},
                     entry.path,
                     entry.base.content,
                     stagedFile(bench.folder(), step.object),
                     step.found ? bench.folder().root() / step.before->path : ""});
  }
  if (!files.empty()) std::filesystem::create_directories(files.front().target.parent_path());
  download(bench.server(), bench.workspace(), files);
}

void updateDataset(Workbench& bench, Entry& entry, const std::optional<Region>& discard, Updated& updated) {
  if (!bench.folder().tree().stampOf(entry.path)) return;
  Applied applied = updateWorkingCopy(bench, entry, discard);
  bench.folder().save();
  for (std::string& detail : applied.leftOut)
    updated.obstacles.push_back({entry.path, Obstacle::Kind::features, std::move(detail)});
  if (applied.layers.empty()) return;
  const auto known = std::ranges::find(updated.files, entry.object, &FileUpdate::object);
  FileUpdate& file = known != updated.files.end()
                         ? *known
                         : updated.files.emplace_back(
                               FileUpdate{"updated", entry.path, "", entry.object, entry.base.version});
  file.layers = std::move(applied.layers);
}

void updateDatasets(Workbench& bench, const Versions& wanted, Edits edits, Updated& updated) {
  auto& entries = bench.state().entries;
  for (const auto& [object, version] : wanted) {
    if (!version || !version->dataset || !entries.contains(object)) continue;
    updateDataset(bench, entries.at(object), edits == Edits::discard ? std::optional(Region{}) : std::nullopt,
                  updated);
  }
  removeUnusedLedgers(bench.folder());
}

void noteDiscardedCopies(const std::vector<Step>& steps) {
  for (const Step& step : steps) {
    const bool replaced = step.action == Step::Action::fetch || step.action == Step::Action::remove;
    if (!replaced || !step.found || !step.before->written || step.before->heldAs != HeldAs::copy) continue;
    if (step.after && step.after->base == step.before->base) continue;
    noteDiscardedCopy(step.before->path);
  }
}

void noteReplacedWork(Workbench& bench, const Versions& wanted) {
  const auto& entries = bench.state().entries;
  const bool leavesSaved = std::ranges::any_of(wanted, [&](const auto& each) {
    const auto found = entries.find(each.first);
    return found != entries.end() && found->second.saved && each.second &&
           each.second->number != found->second.base.version;
  });
  if (!leavesSaved) return;
  for (const ObjectId object : replacedWork(bench)) {
    const std::string& path = entries.at(object).path;
    if (!wanted.contains(object)) continue;
    const std::string typed = typedPath(bench.folder().root(), path);
    printNote(replacedByRollback(bench, object)
                  ? fmt::format("Your saved version of '{}' was rolled back; 'tranca recover {}' has it.",
                                path, pathWord(typed))
                  : describeReplaced(path, typed),
              Colour::yellow);
  }
}

/// A released version is not current for its reader (T6), who keeps it for as long as it is released.
void keepReleasedVersions(Workbench& bench, Versions& wanted) {
  for (const auto& [object, entry] : bench.state().entries) {
    if (!entry.released || entry.lock != Mode::read) continue;
    try {
      const Route versions = bench.workspace() / "objects" / object / "versions";
      RemoteVersion version =
          versionFrom(bench.server().get(versions / std::to_string(entry.base.version.value)));
      if (version.status == Status::released) wanted[object] = std::move(version);
    } catch (const Failure& failure) {
      if (!failure.is(ErrorCode::notFound)) throw;
    }
  }
}

Versions versionsForFolder(Workbench& bench) {
  const State& state = bench.state();
  View view = bench.view();
  std::set<ObjectId> objects(state.onlyObjects.begin(), state.onlyObjects.end());
  for (const std::string& folder : state.onlyFolders) objects.merge(view.objectsIn(folder));
  Versions wanted =
      state.onlyObjects.empty() && state.onlyFolders.empty() ? view.all() : view.withParts(objects);
  for (const auto& [object, entry] : state.entries) objects.insert(object);
  wanted.merge(view.only(objects));
  keepReleasedVersions(bench, wanted);
  return wanted;
}

}  // namespace

std::vector<Row> Updated::rows() const {
  std::vector<Row> rows;
  rows.reserve(files.size());
  for (const FileUpdate& file : files) {
    rows.push_back({file.change, file.oldPath.empty() ? file.path : file.oldPath + " -> " + file.path});
    for (const LayerCounts& counts : file.layers) rows.push_back({"", "  " + describe(counts)});
  }
  return rows;
}

Json Updated::json() const {
  Json items = Json::array();
  for (const FileUpdate& file : files) {
    items.push_back({{"change", file.change},
                     {"path", file.path},
                     {"object", toString(file.object)},
                     {"version", file.version.value}});
    if (!file.oldPath.empty()) items.back()["old_path"] = file.oldPath;
    for (const LayerCounts& counts : file.layers) items.back()["layers"].push_back(jsonOf(counts));
  }
  return items;
}

void Updated::noteObstacles() const {
  for (const Obstacle& obstacle : obstacles) note("'{}' {}.", obstacle.path, adviceOn(obstacle));
}

void Updated::requireComplete() const {
  if (obstacles.empty()) return;
  Json list = Json::array();
  for (const Obstacle& obstacle : obstacles) {
    list.push_back({{"path", obstacle.path}, {"kind", nameOf(obstacle.kind)}});
    if (!obstacle.detail.empty()) list.back()["detail"] = obstacle.detail;
  }
  std::vector<std::string> others;
  for (const Obstacle& obstacle : std::span(obstacles).subspan(1)) {
    // Which features are left is worth saying of every dataset.
    obstacle.detail.empty() ? others.push_back('\'' + obstacle.path + '\'')
                            : note("'{}' {}.", obstacle.path, obstacle.detail);
  }
  const Json problem{{"obstacles", std::move(list)}, {"items", json()}};
  throw Failure(std::string(nameOf(Fault::localChanges)),
                fmt::format("'{}' {}.{}", obstacles.front().path, adviceOn(obstacles.front()),
                            others.empty() ? "" : " Also left alone: " + listed(others) + '.'),
                problem.dump(-1, ' ', true, Json::error_handler_t::replace));
}

Updated bringTo(Workbench& bench, const Versions& wanted, Edits edits) {
  // An ended workspace shows its parent, whose versions must not replace the work of an abort just now.
  const WorkspaceId shown = bench.state().workspace();
  settle(bench);
  if (bench.state().workspace() != shown) {
    refuse(ErrorCode::notActive,
           "Transaction {} has just ended, so no file was changed. Run 'tranca update'.", toString(shown));
  }
  noteReplacedWork(bench, wanted);
  Plan plan = planUpdate(bench.folder(), wanted, edits);
  stageFetches(bench, plan.steps);
  const std::vector<std::string> blocked = takeSteps(bench.folder(), plan.steps);
  noteDiscardedCopies(plan.steps);
  refreshLocks(bench);

  Updated updated{.obstacles = std::move(plan.obstacles)};
  for (const std::string& path : blocked) updated.obstacles.push_back({path, Obstacle::Kind::inTheWay});
  for (const Step& step : plan.steps) {
    auto file = fileUpdateOf(step);
    if (file && std::ranges::count(blocked, file->path) == 0) updated.files.push_back(std::move(*file));
  }
  updateDatasets(bench, wanted, edits, updated);
  std::ranges::sort(updated.files, {}, &FileUpdate::path);
  return updated;
}

Updated restoreRegion(Workbench& bench, Entry& entry, const Region& region) {
  Updated updated;
  updateDataset(bench, entry, region, updated);
  return updated;
}

void noteDiscardedCopy(const std::string& path) {
  note("Your copy of '{}' is discarded. 'tranca recover' brings back what you saved in it.", path);
}

Updated updateFolder(Workbench& bench) { return bringTo(bench, versionsForFolder(bench)); }

}  // namespace tranca::client
