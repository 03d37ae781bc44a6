#include <algorithm>

#include "simulation/promises.hpp"
#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::workspace::simulation {

namespace {

std::size_t markOf(const Snapshot& state, VersionId id) {
  return std::stoul(state.versions.at(id).state->attributes);
}

void checkAllMovedUp(TransactionId id, const Snapshot& before, const Snapshot& after) {
  const WorkspaceId parent = workspaceOf(before.transactions.at(id).parent);
  for (const auto& [version, stored] : before.versions) {
    if (stored.workspace != workspaceOf(id) || !before.inHistory(stored.workspace, version)) continue;
    DEMAND(after.inHistory(parent, version), "P4: {} did not reach the parent", nameOfVersion(version));
  }
}

template <class Read>
bool isAnswered(const Read& read) {
  try {
    read();
  } catch (const Error& error) {
    DEMAND(error.code() == ErrorCode::forbidden || error.code() == ErrorCode::notFound, "A read failed: {}",
           error.what());
    return false;
  }
  return true;
}

}  // namespace

bool mayRead(const Snapshot& state, const UserName& user, WorkspaceId workspace) {
  if (workspace == publicWorkspace) return true;
  const TransactionId id = transactionOf(workspace);
  if (!state.transactions.at(id).group()) return state.transactions.at(id).owner == user;
  return std::any_of(state.transactions.begin(), state.transactions.end(), [&](const auto& entry) {
    const auto& [other, group] = entry;
    return group.group() &&
           ((state.contains(id, other) && (group.owner == user || group.members.contains(user))) ||
            (state.contains(other, id) && group.owner == user));
  });
}

bool maySee(const Snapshot& state, WorkspaceId workspace, VersionId id) {
  const auto& version = state.versions.at(id);
  const auto overlay = state.overlays.find({workspace, id.object});
  if (overlay != state.overlays.end() && overlay->second.first == id) return true;
  if (version.status == Status::released)
    return state.contains(state.chain(version.workspace).at(1), workspace);
  return state.contains(version.workspace, workspace);
}

void Lineage::follow(const Outcome& outcome, const Snapshot& before) {
  if (!outcome.written) return;
  const Snapshot::Place place{workspaceOf(outcome.transaction), outcome.written->id.object};
  Origin& origin = madeFrom_.emplace_back(Origin{.borrowed = outcome.written->heldAs == HeldAs::loan});
  if (const auto head = before.newest(place.first, place.second))
    origin.marks = {markOf(before, head->version)};
}

void Lineage::followRevert(const Action& action, const Snapshot& before, const Snapshot& after) {
  const WorkspaceId here = action.op == Op::compensate ? publicWorkspace : workspaceOf(action.transaction);
  for (const auto& [id, version] : after.versions) {
    if (before.versions.contains(id) && before.versions.at(id).state == version.state) continue;
    Origin& origin = madeFrom_.at(markOf(after, id));
    origin.borrowed = origin.borrowed || version.heldAs == HeldAs::loan;
    const auto history = after.history(here, id.object);
    const auto place = std::ranges::find(history, id);
    if (place != history.begin() && place != history.end()) origin.marks.insert(markOf(after, place[-1]));
  }
}

bool Lineage::descends(std::size_t mark, std::size_t ancestor) const {
  std::set<std::size_t> reached{mark};
  for (std::vector<std::size_t> unread{mark}; !unread.empty();) {
    const std::size_t next = unread.back();
    unread.pop_back();
    if (next == ancestor || madeFrom_.at(next).borrowed) return true;
    for (const std::size_t earlier : madeFrom_[next].marks) {
      if (reached.insert(earlier).second) unread.push_back(earlier);
    }
  }
  return false;
}

void Lineage::check(const Snapshot& state) const {
  for (const WorkspaceId workspace : state.workspaces()) {
    for (const ObjectId object : state.objects) {
      const auto history = state.history(workspace, object);
      for (std::size_t index = 1; index < history.size(); ++index) {
        DEMAND(descends(markOf(state, history[index]), markOf(state, history[index - 1])),
               "P1: in {}, {} overwrites {} unseen", toString(workspace), nameOfVersion(history[index]),
               nameOfVersion(history[index - 1]));
      }
    }
  }
}

void checkWriteWasLocked(const Action& action, const LockOracle& locks, const Snapshot& before,
                         const Snapshot& after) {
  const bool edits = action.op >= Op::write && action.op <= Op::freeze && !action.base;
  if (!edits && action.op != Op::restore && action.op != Op::undo) return;
  const WorkspaceId here = workspaceOf(action.transaction);
  for (const ObjectId object : before.objects) {
    const auto head = before.newest(here, object);
    const bool same =
        head == after.newest(here, object) && before.history(here, object) == after.history(here, object) &&
        (!head || before.versions.at(head->version).state == after.versions.at(head->version).state);
    DEMAND(same || locks.derives(action.transaction, object), "P1: {} was changed without its lock",
           toString(object));
  }
}

void checkNothingLost(const Action& action, const Snapshot& before, const Snapshot& after,
                      versioning::Database& database, Time now) {
  for (const auto& [id, was] : before.versions) {
    DEMAND(after.versions.contains(id), "P4: {} is gone", nameOfVersion(id));
    const auto& is = after.versions.at(id);
    const bool ownDraft = !was.sealed && was.live() && was.workspace == workspaceOf(action.transaction);
    DEMAND(ownDraft || (is.state == was.state && is.path == was.path && is.author == was.author),
           "P4: {} was changed", nameOfVersion(id));
    if (is.status != Status::discarded || was.status == Status::discarded) continue;
    DEMAND(is.workspace != publicWorkspace, "P4: the public {} was discarded", nameOfVersion(id));
    ProjectReader reader(database, {after.transactions.at(transactionOf(is.workspace)).owner}, now);
    DEMAND(isAnswered([&, &version = id] { reader.discarded(is.workspace, version); }),
           "T9: {} cannot be recovered", nameOfVersion(id));
  }
  const bool whole = action.op == Op::checkIn && std::holds_alternative<Everything>(action.checkIn.objects);
  if (whole || action.op == Op::commit) checkAllMovedUp(action.transaction, before, after);
}

void checkPrivacy(const Snapshot& state, versioning::Database& database, EventSeq seen, Dice& dice) {
  const UserName user = dice.pick(everyone);
  const WorkspaceId workspace = dice.pick(state.workspaces());
  ProjectReader reader(database, {user, Role::lead}, {});
  for (const Event& event : reader.events(seen).items) {
    if (event.type != EventType::checkin || event.versions.empty()) continue;
    const auto chain = state.chain(workspaceOf(event.transaction));
    DEMAND(mayRead(state, user, chain[0]) || mayRead(state, user, chain[1]), "P5: {} sees what {} checked in",
           user.text, toString(event.transaction));
  }
  const bool allowed = mayRead(state, user, workspace);
  DEMAND(isAnswered([&] { reader.workspace(workspace); }) == allowed, "A3: {} and {}", user.text,
         toString(workspace));
  if (!allowed || state.versions.empty()) return;
  const VersionId id = dice.pick(state.versions).first;
  const WorkspaceReader view = reader.workspace(workspace);
  // Reading all that can be read also shows that no read fails, whatever copies and loans have left.
  const bool answered = isAnswered([&] { view.tree(id.object, view.version(id).id.number); });
  DEMAND(!answered || maySee(state, workspace, id), "P5: {} shows {}", toString(workspace),
         nameOfVersion(id));
  DEMAND(answered || !state.inHistory(workspace, id), "W2: {} hides {}", toString(workspace),
         nameOfVersion(id));
  view.links();
  isAnswered([&] { view.whereUsed(id.object, Depth::transitive); });
}

}  // namespace tranca::workspace::simulation
