#include "tranca/client/folder/update/journal.hpp"

#include <algorithm>

#include "tranca/client/folder/encoding.hpp"
#include "tranca/client/output/report.hpp"

namespace tranca::client {
namespace {

using std::filesystem::path;

// The journal's name says which phase is under way.
constexpr std::string_view leavingJournal = "leaving";
constexpr std::string_view arrivingJournal = "arriving";
constexpr std::string_view stagingFolder = "staging";

/// Where a step's file is between the phases. A moved file has a name of its own, so that what an earlier
/// download left behind cannot be taken for it.
path waitingFile(const WorkingFolder& folder, const Step& step) {
  path file = stagedFile(folder, step.object);
  return step.action == Step::Action::move ? file += ".moving" : file;
}

std::optional<Stamp> stampOutside(const path& file) {
  struct stat status {};
  return ::lstat(file.c_str(), &status) == 0 ? std::optional(Stamp::of(status)) : std::nullopt;
}

bool leavesPath(const Step& step) {
  return step.found && step.action != Step::Action::record && !step.keepsPath();
}

void letFilesLeave(WorkingFolder& folder, const std::vector<Step>& steps) {
  std::filesystem::create_directories(folder.own(stagingFolder));
  std::vector<std::string> left;
  for (const Step& step : steps) {
    if (!step.before || !leavesPath(step)) continue;
    const std::string& from = step.before->path;
    const std::optional<Stamp> stamp = folder.tree().stampOf(from);
    if (step.action != Step::Action::move) {
      if (stamp == step.found) folder.tree().remove(from);
    } else if (stamp && !stampOutside(waitingFile(folder, step))) {
      folder.tree().moveOut(from, waitingFile(folder, step));
    }
    left.push_back(from);
  }
  folder.tree().syncNames(left);
  syncFolder(folder.own(stagingFolder));
  std::filesystem::rename(folder.own(leavingJournal), folder.own(arrivingJournal));
  syncFolder(folder.own(""));
}

/// A moved file may hold an edit, so one that cannot arrive goes back, or as near as it can.
void putBack(WorkingFolder& folder, const path& waiting, const std::string& from) {
  if (folder.tree().moveIn(waiting, from, FileTree::Existing::keep)) return;
  for (int number = 1;; ++number) {
    const std::string name = fmt::format("kept-{}{}", number, path(from).extension().string());
    if (!folder.tree().moveIn(waiting, name, FileTree::Existing::keep)) continue;
    note("'{}' could neither move nor return to its place, and is now '{}'.", from, name);
    return;
  }
}

/// Puts a step's file at the path of `entry`, and stamps the entry. False if something is in the way.
bool letFileArrive(WorkingFolder& folder, const Step& step, Entry& entry) {
  const path waiting = waitingFile(folder, step);
  const std::optional<Stamp> staged = stampOutside(waiting);
  const bool knownContent = staged && (step.action == Step::Action::fetch || staged->sameWrite(entry.stamp));
  entry.stamp = {};
  if (!staged) return true;  // It arrived before an interruption, and anything may have happened to it since.

  const bool replaces = step.keepsPath() && step.found && folder.tree().stampOf(entry.path) == step.found;
  if (!folder.tree().moveIn(waiting, entry.path,
                            replaces ? FileTree::Existing::replace : FileTree::Existing::keep)) {
    if (step.action == Step::Action::move && step.before) putBack(folder, waiting, step.before->path);
    return false;
  }
  const std::optional<Stamp> placed = folder.tree().stampOf(entry.path);
  if (knownContent && placed && placed->sameWrite(*staged)) entry.stamp = *placed;
  if (entry.writable() || step.action == Step::Action::move) folder.applyPermissions(entry);
  return true;
}

void recordEntry(WorkingFolder& folder, const Step& step, std::optional<Entry> entry) {
  if (!entry) {
    folder.state().entries.erase(step.object);
    return;
  }
  // A file that was there all along and is tracked from now on has yet to become read-only.
  const bool asBefore = step.keepsPath() && step.before->writable() == entry->writable();
  if (step.action == Step::Action::record && !asBefore) folder.applyPermissions(*entry);
  folder.state().entries[step.object] = std::move(*entry);
}

std::vector<std::string> letFilesArrive(WorkingFolder& folder, const std::vector<Step>& steps) {
  std::vector<std::string> arrived;
  std::vector<std::string> blocked;
  for (const Step& step : steps) {
    std::optional<Entry> entry = step.after;
    if (entry && step.action != Step::Action::record) {
      const bool done = letFileArrive(folder, step, *entry);
      (done ? arrived : blocked).push_back(entry->path);
      if (!done) entry = step.keepsPath() ? step.before : std::nullopt;
    }
    recordEntry(folder, step, std::move(entry));
  }
  // Were the state durable before the files, an old file could pass for an edit of the new version.
  folder.tree().syncNames(arrived);
  folder.save();
  std::filesystem::remove(folder.own(arrivingJournal));
  syncFolder(folder.own(""));
  std::filesystem::remove_all(folder.own(stagingFolder));
  return blocked;
}

}  // namespace

path stagedFile(const WorkingFolder& folder, ObjectId object) {
  // Padded, since ext4 compares a new name with all in its block of the folder, and long ones are fewer to a
  // block.
  return folder.own(stagingFolder) / fmt::format("{:_<64}", toString(object));
}

bool isHalfCloned(WorkingFolder& folder) {
  return folder.state().entries.empty() && std::filesystem::exists(folder.own(stagingFolder));
}

std::vector<std::string> takeSteps(WorkingFolder& folder, const std::vector<Step>& steps) {
  if (std::ranges::all_of(steps, [](const Step& step) { return step.action == Step::Action::record; })) {
    for (const Step& step : steps) recordEntry(folder, step, step.after);
    folder.save();
    return {};
  }
  folder.save();  // The steps build on the state as it is now.
  const bool anyLeaves = std::ranges::any_of(steps, leavesPath);
  replaceDurably(folder.own(anyLeaves ? leavingJournal : arrivingJournal), encode(steps));
  if (anyLeaves) letFilesLeave(folder, steps);
  return letFilesArrive(folder, steps);
}

void resumeSteps(WorkingFolder& folder) {
  if (const auto journal = readWhole(folder.own(leavingJournal)))
    letFilesLeave(folder, decodeSteps(*journal));
  if (const auto journal = readWhole(folder.own(arrivingJournal))) {
    letFilesArrive(folder, decodeSteps(*journal));
    note("Completed an update that was interrupted.");
  }
}

}  // namespace tranca::client
