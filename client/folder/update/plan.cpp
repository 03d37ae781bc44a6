#include "tranca/client/folder/update/plan.hpp"

#include <algorithm>
#include <set>

#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"
#include "tranca/model/error.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

/// Where a path from the server goes on disk; nothing if it must not go there.
std::optional<std::string> diskPathFor(const std::string& sent, const std::optional<Entry>& entry) {
  try {
    const Path path = Path::parse(sent);
    if (entersStateFolder(path.key())) return std::nullopt;
    const bool sameName = entry && (entry->path == sent || Path::parse(entry->path) == path);
    return sameName ? entry->path : path.text();
  } catch (const Error&) {
    return std::nullopt;
  }
}

using PathSet = std::set<std::string, std::less<>>;

/// Whether a file at `path` would collide with one of `files`: by name, as its folder, or inside it.
bool collides(const PathSet& files, const std::string& path) {
  const auto inside = files.lower_bound(path + '/');
  return files.contains(path) || (inside != files.end() && inside->starts_with(path + '/')) ||
         std::ranges::any_of(foldersOf(path),
                             [&](std::string_view folder) { return files.contains(folder); });
}

bool vacates(const Step& step) { return step.found && step.action != Step::Action::record; }

class Planner {
 public:
  Planner(WorkingFolder& folder, Edits edits) : folder_(&folder), survey_(folder), edits_(edits) {
    for (const DiskFile* file : survey_.untracked()) untracked_.insert(file->path);
  }

  void add(ObjectId object, const std::optional<RemoteVersion>& version) {
    Step step{object};
    Condition condition = Condition::missing;
    if (const auto found = folder_->state().entries.find(object); found != folder_->state().entries.end()) {
      condition = survey_.conditionOf(found->second);
      step.before = found->second;
      if (condition != Condition::missing) step.found = survey_.at(found->second.path)->stamp;
    }
    const bool wanted = version ? planVersion(step, *version, condition) : planDeletion(step, condition);
    if (wanted && (step.action != Step::Action::record || step.before != step.after)) {
      plan_.steps.push_back(std::move(step));
    }
  }

  Plan finish() {
    // A step that cannot be taken leaves its file where it is, which may be in the way of another.
    while (dropBlockedSteps()) {
    }
    std::ranges::sort(plan_.obstacles, {}, &Obstacle::path);
    return std::move(plan_);
  }

 private:
  bool planDeletion(Step& step, Condition condition) {
    if (!step.before) return false;
    if (step.before->dataset && condition != Condition::missing) return planDatasetDeletion(step);
    if (condition == Condition::edited && edits_ == Edits::keep) {
      plan_.obstacles.push_back({step.before->path, Obstacle::Kind::editedAndDeleted});
    } else if (condition != Condition::missing) {
      step.action = Step::Action::remove;
    }
    return true;
  }

  bool planVersion(Step& step, const RemoteVersion& version, Condition condition) {
    const std::optional<std::string> path = diskPathFor(version.path, step.before);
    if (!path) return leave(version.path, Obstacle::Kind::unsafePath);
    Entry& after = step.after.emplace(step.before.value_or(Entry{version.object}));
    after.adopt(version);
    after.path = *path;

    if (!step.before || condition == Condition::missing) {
      step.action = !after.dataset && claimUntracked(after) ? Step::Action::record : Step::Action::fetch;
      return true;
    }
    if (after.dataset) return planDataset(step);
    const bool edited = condition == Condition::edited;
    const bool sameBase = step.before->base.content == version.content;
    const bool fileStays = edited ? (sameBase && edits_ == Edits::keep) ||
                                        survey_.holds(*survey_.at(step.before->path), version.content)
                                  : sameBase;
    if (!fileStays && edited && edits_ == Edits::keep)
      return leave(step.before->path, Obstacle::Kind::edited);
    if (edited) after.stamp = {};
    if (!fileStays) {
      step.action = Step::Action::fetch;
    } else if (!step.keepsPath()) {
      step.action = Step::Action::move;
    }
    return true;
  }

  /// Its features are updated afterwards, in place.
  bool planDataset(Step& step) {
    if (edits_ == Edits::discard && survey_.datasetEdits(*step.before).damaged) {
      step.action = Step::Action::fetch;
    } else if (!step.keepsPath()) {
      if (!closeSideFiles(folder_->root() / step.before->path))
        return leave(step.before->path, Obstacle::Kind::open);
      step.action = Step::Action::move;
    }
    return true;
  }

  bool planDatasetDeletion(Step& step) {
    const std::string& path = step.before->path;
    if (edits_ == Edits::keep && survey_.datasetEdits(*step.before, Search::thorough).any()) {
      plan_.obstacles.push_back({path, Obstacle::Kind::editedAndDeleted});
      return true;
    }
    if (!closeSideFiles(folder_->root() / path)) return leave(path, Obstacle::Kind::open);
    step.found = folder_->tree().stampOf(path);
    step.action = Step::Action::remove;
    return true;
  }

  /// An untracked file that already is the wanted one becomes tracked.
  bool claimUntracked(Entry& entry) {
    const DiskFile* file = untracked_.contains(entry.path) ? survey_.at(entry.path) : nullptr;
    if (file == nullptr || !survey_.holds(*file, entry.base.content)) return false;
    untracked_.erase(entry.path);
    entry.stamp = folder_->trusted(file->stamp);
    return true;
  }

  bool leave(const std::string& path, Obstacle::Kind kind) {
    plan_.obstacles.push_back({path, kind});
    return false;
  }

  bool dropBlockedSteps() {
    if (plan_.steps.empty()) return false;
    PathSet staying;
    for (const DiskFile& file : survey_.files()) staying.insert(file.path);
    for (const Step& step : plan_.steps) {
      if (step.before && vacates(step)) staying.erase(step.before->path);
    }
    const std::size_t known = plan_.obstacles.size();
    for (Step& step : plan_.steps) {
      if (!step.after || step.action == Step::Action::record || !collides(staying, step.after->path))
        continue;
      leave(step.after->path, Obstacle::Kind::inTheWay);
      // Without a file the entry must go, since another object may be about to take its path.
      step.after = step.found || step.keepsPath() ? step.before : std::nullopt;
      step.action = Step::Action::record;
    }
    return plan_.obstacles.size() > known;
  }

  WorkingFolder* folder_;
  Survey survey_;
  Edits edits_;
  PathSet untracked_;
  Plan plan_;
};

}  // namespace

Plan planUpdate(WorkingFolder& folder, const Versions& wanted, Edits edits) {
  Planner planner(folder, edits);
  for (const auto& [object, version] : wanted) planner.add(object, version);
  return planner.finish();
}

}  // namespace tranca::client
