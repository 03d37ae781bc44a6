#include "simulation/steering/map_steering.hpp"

#include "simulation/steering/steering.hpp"

namespace tranca::workspace::simulation {

namespace {

CommitNumber commitChosenBy(const MapEdit& edit, Store& store) {
  return CommitNumber{
      std::max<std::int64_t>(2, store.log.lastCommit().value - static_cast<int>(edit.choice % 5 / 2))};
}

TransactionId twinOf(Store& store, TransactionId id) {
  const TransactionRecord record = store.transactions.get(id);
  for (const TransactionId other : store.transactions.active()) {
    const TransactionRecord candidate = store.transactions.get(other);
    if (other != id && candidate.kind == record.kind && candidate.parent == record.parent) return other;
  }
  return id;
}

std::int64_t markIn(const Roads& roads, FeatureId id) { return roads.contains(id) ? roads.at(id).mark : -1; }

std::set<FeatureId> idsIn(const Roads& a, const Roads& b) {
  std::set<FeatureId> ids;
  for (const Roads* roads : {&a, &b}) {
    for (const auto& [id, road] : *roads) ids.insert(id);
  }
  return ids;
}

}  // namespace

void steerMap(Session& session, Store& store, const MapEdit& edit) {
  Action action{.op = edit.op, .transaction = edit.transaction, .name = "p"};
  action.checkIn.objects = std::vector{edit.target};
  action.id = edit.op == Op::join ? twinOf(store, edit.transaction).value : commitChosenBy(edit, store).value;
  if (edit.op == Op::restore) {
    const CommitNumber commit = std::min(CommitNumber{action.id}, store.log.lastCommit());
    action.version = View(store, commit).current(edit.target.object).id;
  }
  Outcome ignored;
  performSteering(session, action, ignored);
}

MapUndoOracle::Marks MapUndoOracle::changesOf(const Atlas& state, TransactionId id) {
  Marks marks;
  if (!state.parents.contains(id)) return marks;
  const Roads& own = state.beneath.at(workspaceOf(id));
  const Roads& above = state.beneath.at(state.parents.at(id));
  for (const FeatureId feature : idsIn(own, above)) {
    if (markIn(own, feature) != markIn(above, feature)) marks[feature] = markIn(own, feature);
  }
  return marks;
}

void MapUndoOracle::checkUndo(const MapEdit& edit, Store& store, const Atlas& before,
                              const Atlas& after) const {
  const CommitNumber commit = std::min(commitChosenBy(edit, store), store.log.lastCommit());
  const auto made = commits_.find(commit);
  const auto earlier = commits_.find(CommitNumber{commit.value - 1});
  if (made == commits_.end() || earlier == commits_.end()) return;
  const Roads& was = before.beneath.at(workspaceOf(edit.transaction));
  const Roads& is = after.beneath.at(workspaceOf(edit.transaction));
  for (const FeatureId id : idsIn(was, is)) {
    const std::int64_t old = markIn(earlier->second, id);
    const std::int64_t committed = markIn(made->second, id);
    const std::int64_t expected = edit.op == Op::restore ? committed
                                  : old == committed     ? markIn(was, id)
                                                         : old;
    DEMAND(markIn(is, id) == expected, "U3: feature {} should have the mark {}", id.value, expected);
    DEMAND(edit.op == Op::restore || markIn(was, id) == expected || markIn(was, id) == committed,
           "P1: an undo overwrote a later change of feature {}", id.value);
  }
}

void MapUndoOracle::follow(const MapEdit& edit, Store& store, const Atlas& before, const Atlas& after) {
  const TransactionId id = edit.transaction;
  if (edit.op == Op::undo || edit.op == Op::restore) checkUndo(edit, store, before, after);
  commits_.try_emplace(store.log.lastCommit(), after.beneath.at(publicWorkspace));

  if (edit.op == Op::split || edit.op == Op::join) {
    const auto allChanges = [](const Atlas& state) {
      std::set<std::pair<FeatureId, std::int64_t>> all;
      for (const auto& [each, parent] : state.parents) {
        for (const auto& change : changesOf(state, each)) all.emplace(change);
      }
      return all;
    };
    DEMAND(allChanges(before) == allChanges(after), "P4: a {} changed features", nameOf(edit.op));
  }

  if (edit.op == Op::savepoint) points_[id] = changesOf(after, id);
  if (edit.op == Op::rollBack && points_.contains(id))
    DEMAND(changesOf(after, id) == points_.at(id), "U1: the features are not as they were at the savepoint");
  const bool moves = edit.op == Op::take || edit.op == Op::giveBack || edit.op == Op::commit;
  if (moves) points_.clear();
  if (edit.op == Op::checkIn || edit.op == Op::split || edit.op == Op::join) points_.erase(id);
}

}  // namespace tranca::workspace::simulation
