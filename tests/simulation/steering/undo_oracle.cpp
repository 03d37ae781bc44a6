#include "simulation/steering/undo_oracle.hpp"

#include <algorithm>
#include <ranges>

#include "simulation/promises.hpp"
#include "simulation/steering/steering.hpp"

namespace tranca::workspace::simulation {

namespace {

std::optional<Snapshot::Change> changeIn(const Snapshot::Cargo& cargo, ObjectId object) {
  return cargo.contains(object) ? std::optional{cargo.at(object)} : std::nullopt;
}

bool hasLock(const Snapshot& state, TransactionId id, ObjectId object) {
  return std::ranges::any_of(
      state.locks, [&](const auto& lock) { return lock.first == object && lock.second.holder == id; });
}

/// Versions may come back under other numbers.
std::vector<Snapshot::Sight> sightsIn(const std::optional<Snapshot::Change>& change) {
  std::vector<Snapshot::Sight> sights;
  if (!change) return sights;
  for (const auto& [version, sight] : change->versions) sights.push_back(sight);
  return sights;
}

}  // namespace

void UndoOracle::checkRollBack(const Action& action, const Snapshot& before, const Snapshot& after) {
  const WorkspaceId here = workspaceOf(action.transaction);
  const Point point = points_.at({action.transaction, action.name});
  const Snapshot::Cargo cargo = after.cargo(here);
  for (const ObjectId object : after.objects) {
    const auto was = changeIn(point.cargo, object);
    const auto is = changeIn(cargo, object);
    const bool same = was.has_value() == is.has_value() && sightsIn(was) == sightsIn(is) &&
                      (!was || (was->head.deleted == is->head.deleted && was->removed == is->removed));
    DEMAND(same || point.moved.contains(object), "U1: {} is not as it was at the savepoint",
           toString(object));
  }
  for (const WorkspaceId other : before.workspaces())
    DEMAND(other == here || before.cargo(other) == after.cargo(other), "U1: a rollback changed {}",
           toString(other));
  std::erase_if(points_, [&](const auto& each) {
    return each.first.first == action.transaction && each.second.rank > point.rank;
  });
}

void UndoOracle::checkUndo(const Action& action, const Snapshot& before, const Snapshot& after) const {
  if (!commits_.contains(action.id)) return;
  const WorkspaceId here = workspaceOf(action.transaction);
  for (const auto& [object, change] : commits_.at(action.id).changes) {
    if (after.overlays.contains({here, object})) continue;
    const Seen seen = before.sight(here, object);
    DEMAND(seen == change.second || seen == change.first, "P1: an undo overwrote a later change of {}",
           toString(object));
    DEMAND(after.sight(here, object) == change.first, "U3: {} is not as before the commit", toString(object));
  }
}

void UndoOracle::checkCompensation(TransactionId id, const Snapshot& before, const Snapshot& after) const {
  std::map<ObjectId, Seen> expected;
  for (const ObjectId object : before.objects) expected[object] = before.sight(publicWorkspace, object);
  for (const auto& [number, commit] : std::views::reverse(commits_)) {
    if (commit.by != id) continue;
    for (const auto& [object, change] : commit.changes) {
      DEMAND(expected[object] == change.second || expected[object] == change.first,
             "P1: a compensation overwrote a change of {}", toString(object));
      expected[object] = change.first;
    }
  }
  for (const auto& [object, seen] : expected)
    DEMAND(after.sight(publicWorkspace, object) == seen, "U4: {} is not as before the steps",
           toString(object));
}

void UndoOracle::noteMoves(const Action& action, const Snapshot& before, const Snapshot& after) {
  const bool edits =
      (action.op >= Op::create && action.op <= Op::unlink) || action.op == Op::rollBack || reverts(action.op);
  for (auto& [key, point] : points_) {
    if (edits && key.first == action.transaction) continue;
    const auto was = before.cargo(workspaceOf(key.first));
    const auto is = after.cargo(workspaceOf(key.first));
    for (const ObjectId object : after.objects) {
      const bool unlocked = hasLock(before, key.first, object) && !hasLock(after, key.first, object);
      if (unlocked || changeIn(was, object) != changeIn(is, object)) point.moved.insert(object);
    }
  }
}

void UndoOracle::noteCommit(const Snapshot& before, const Snapshot& after) {
  Published& commit = commits_[std::ssize(after.committers)];
  commit.by = after.committers.back();
  for (const ObjectId object : after.objects) {
    const std::pair change{before.sight(publicWorkspace, object), after.sight(publicWorkspace, object)};
    if (change.first != change.second) commit.changes[object] = change;
  }
}

void UndoOracle::follow(const Action& action, const Outcome& outcome, const Snapshot& before,
                        const Snapshot& after) {
  const TransactionId id = action.transaction;
  if (action.op == Op::savepoint) points_[{id, action.name}] = {++pointsSet_, after.cargo(workspaceOf(id))};
  if (action.op == Op::dropSavepoint) points_.erase({id, action.name});
  if (action.op == Op::rollBack) checkRollBack(action, before, after);
  if (action.op == Op::undo) checkUndo(action, before, after);
  if (action.op == Op::compensate) checkCompensation(id, before, after);
  if (action.op == Op::restore && !after.overlays.contains({workspaceOf(id), action.version.object})) {
    const Snapshot::Stored& old = before.versions.at(action.version);
    DEMAND((after.sight(workspaceOf(id), action.version.object) == Snapshot::Sight{old.state, old.path}),
           "U2: {} did not come back", nameOfVersion(action.version));
    DEMAND(maySee(before, workspaceOf(id), action.version) || old.workspace == workspaceOf(id),
           "P5: {} was restored by someone who may not read it", nameOfVersion(action.version));
  }
  for (auto& [number, commit] : commits_) {
    if (action.op == Op::join && commit.by.value == action.id) commit.by = outcome.regrouped->transaction.id;
  }
  if (action.op != Op::compensate && after.committers != before.committers) noteCommit(before, after);
  std::erase_if(points_, [&](const auto& each) {
    return after.transactions.at(each.first.first).state != TransactionState::active;
  });
  noteMoves(action, before, after);
  for (const auto& key : after.savepoints)
    DEMAND(points_.contains(key), "U1: the savepoint {} should be gone", key.second);
}

}  // namespace tranca::workspace::simulation
