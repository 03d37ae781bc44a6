#include "simulation/features/map_checks.hpp"

#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::workspace::simulation {
namespace {

std::string nameOfClaim(const Atlas::Claimed& claim) {
  return fmt::format("{}'s {} lock on {}", toString(claim.holder), nameOf(claim.mode),
                     claim.region ? toString(*claim.region) : "the dataset");
}

Roads within(Roads roads, const Box& box) {
  std::erase_if(roads, [&](const auto& each) { return !each.second.meets(box); });
  return roads;
}

std::map<FeatureId, std::int64_t> marksOf(const Roads& roads) {
  std::map<FeatureId, std::int64_t> marks;
  for (const auto& [id, road] : roads) marks[id] = road.mark;
  return marks;
}

std::set<std::int64_t> discardedMarks(versioning::Database& database, WorkspaceId workspace, Time now) {
  ProjectReader reader(database, {{"root"}, Role::admin}, now);
  std::set<std::int64_t> marks;
  for (const DiscardedChangeset& changeset : reader.discardedChangesets(workspace).items) {
    for (const FeatureVersion& version : reader.discardedFeatures(workspace, changeset.id).items) {
      if (!version.deleted) marks.insert(Road::of(version).mark);
    }
  }
  return marks;
}

}  // namespace

void checkRegionsExclude(const Atlas& state) {
  for (const auto& a : state.claims) {
    for (const auto& b : state.claims)
      DEMAND(!state.conflict(a, b), "G4: {} meets {}", nameOfClaim(a), nameOfClaim(b));
  }
}

void checkRegionVerdict(const MapEdit& edit, const std::optional<Error>& refusal, const Atlas& before) {
  if (edit.op != Op::checkOut || (refusal && refusal->code() != ErrorCode::lockConflict)) return;
  const Atlas::Claimed wish{edit.transaction, edit.mode, edit.target.region};
  const bool blocked =
      std::ranges::any_of(before.claims, [&](const auto& claim) { return before.conflict(wish, claim); });
  const bool refused = refusal && !refusal->facts().conflicts.front().queued;
  DEMAND(blocked == refused, "G3: {} was {}", nameOfClaim(wish),
         refused ? "refused with nothing in its way" : "not refused");
}

void checkAreasHold(const MapEdit& edit, const Atlas& before, const Atlas& after) {
  const WorkspaceId here = workspaceOf(edit.transaction);
  if ((edit.op == Op::write || edit.op == Op::erase) && !edit.base &&
      before.beneath.at(here) != after.beneath.at(here)) {
    const auto covers = [&](const Atlas::Claimed& claim) {
      const auto& region = claim.region;
      return claim.holder == edit.transaction && claim.mode == Mode::derive &&
             (!region || region->wholeLayer() || region->feature == edit.feature ||
              (region->area && before.beneath.at(here).at(edit.feature).meets(*region->area)));
    };
    DEMAND(std::ranges::any_of(before.claims, covers), "G5: feature {} was written without a lock",
           edit.feature.value);
  }
  // A returned loan changes the lender's view, and so does a grant of what the lender has changed.
  if (edit.op == Op::take || edit.op == Op::giveBack || edit.op == Op::commit) return;
  for (const auto& claim : before.claims) {
    if (claim.holder == edit.transaction || before.groups.contains(claim.holder) ||
        !after.parents.contains(claim.holder))
      continue;
    if (claim.region && claim.region->feature) continue;
    const Box box = claim.region && claim.region->area ? *claim.region->area : Box{-99, -99, 99, 99};
    const WorkspaceId there = workspaceOf(claim.holder);
    DEMAND(within(before.beneath.at(there), box) == within(after.beneath.at(there), box),
           "P1: features changed under {}", nameOfClaim(claim));
  }
}

void checkFeaturesKept(const MapEdit& edit, const Atlas& before, const Atlas& after,
                       versioning::Database& database, Time now) {
  const WorkspaceId here = workspaceOf(edit.transaction);
  if (edit.op == Op::write || edit.op == Op::create) {
    DEMAND(marksOf(after.shown.at(here))[edit.feature] == edit.road.mark, "P4: the write of {} does not show",
           edit.feature.value);
  }
  const bool borrows = std::ranges::any_of(before.pending, &Atlas::Pending::borrowed);
  if ((edit.op == Op::commit && !borrows) || (edit.op == Op::checkIn && edit.choice % 3 != 0)) {
    DEMAND(before.beneath.at(here) == after.beneath.at(before.parents.at(edit.transaction)),
           "P4: a check-in did not arrive whole");
  }
  if (edit.op == Op::checkIn)
    DEMAND(before.shown.at(here) == after.shown.at(here), "T3: a check-in changed its own workspace's view");
  // Whatever was unpublished is still in someone's history, or can be recovered.
  for (const auto& version : before.pending) {
    const auto isIt = [&](const Atlas::Pending& other) {
      return version.road && other.road && other.road->mark == version.road->mark;
    };
    if (!version.road || version.borrowed || std::ranges::any_of(after.pending, isIt)) continue;
    if (edit.op == Op::checkIn || edit.op == Op::commit ||
        (edit.op != Op::abort && version.id == edit.feature && version.holder == edit.transaction))
      continue;
    DEMAND(discardedMarks(database, workspaceOf(version.holder), now).contains(version.road->mark),
           "T9: write {} is lost", version.road->mark);
  }
}

void MapReaders::followMarks(const DatasetReader& reader, const Roads& expected) {
  if (mark_.empty()) {
    mirror_ = expected;
  } else {
    for (const FeatureVersion& version : reader.features(roadsLayer, {.since = mark_}).items) {
      mirror_.erase(version.id);
      if (!version.deleted) mirror_[version.id] = Road::of(version);
    }
  }
  mark_ = reader.layer(roadsLayer).mark;
  DEMAND(mirror_ == expected, "G11: following marks missed a change");
}

void MapReaders::check(Store& store, ObjectId dataset, const Atlas& state, Dice& dice) {
  const auto [workspace, roads] = dice.pick(state.shown);
  const View view(store, workspace, View::Overlays::shown);
  const DatasetReader reader(view, view.current(dataset));
  followMarks(reader, roads);
  const auto corner = static_cast<double>(dice.below(10));
  const Box box{corner, 10 - corner, corner + static_cast<double>(dice.below(4)), 13 - corner};
  DEMAND(roadsOf(reader, {.box = box}) == within(roads, box), "G12: the features in {} are wrong",
         toString(box));

  published_.try_emplace(store.log.lastCommit(), state.shown.at(publicWorkspace));
  const auto [commit, then] = dice.pick(published_);
  const View past(store, commit);
  const DatasetReader earlier(past, past.current(dataset));
  DEMAND(roadsOf(earlier) == then, "W3: commit {} has changed", commit.value);
  auto marks = marksOf(then);
  for (const FeatureChange& change : reader.differenceFrom(earlier).items) {
    marks.erase(change.id);
    if (change.after) marks[change.id] = Road::of(*change.after).mark;
  }
  DEMAND(marks == marksOf(roads), "G7: the difference from commit {} is wrong", commit.value);
  const Version newest = View(store, publicWorkspace).current(dataset);
  DEMAND(newest.commit == store.log.lastCommit() && newest.id.number >= earlier.version().id.number &&
             View(store, publicWorkspace).history(newest.id, versioning::Direction::newer, 1).empty(),
         "G7: the dataset's version does not follow the commits");
}

}  // namespace tranca::workspace::simulation
