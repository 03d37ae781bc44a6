#include "simulation/configuration/operations.hpp"

#include <algorithm>

#include "tranca/workspace/environments/environment_desk.hpp"
#include "tranca/workspace/propagation/propagation.hpp"

namespace tranca::workspace::simulation {
namespace {

std::string anyBaselineName(Dice& dice) { return fmt::format("b{}", dice.below(4)); }
std::string anyEnvironmentName(Dice& dice) { return fmt::format("e{}", dice.below(3)); }

Environment anyEnvironment(Dice& dice, const Snapshot& state) {
  Environment environment{anyEnvironmentName(dice)};
  for (auto count = dice.below(3); count > 0; --count) {
    const auto version = dice.pick(state.versions);
    const VersionId id = version.first;
    if (version.second.workspace != publicWorkspace && dice.percent(90)) continue;
    environment.entries.push_back(dice.percent(70)
                                      ? EnvironmentEntry{id.object, id.number}
                                      : EnvironmentEntry{id.object, std::nullopt, anyEnvironmentName(dice)});
  }
  for (auto count = dice.pick(std::array{0, 0, 1, 1, 2}); count > 0; --count) {
    environment.includes.push_back(dice.percent(50)
                                       ? VersionSource{SourceKind::baseline, anyBaselineName(dice)}
                                       : VersionSource{SourceKind::environment, anyEnvironmentName(dice)});
  }
  environment.fallback =
      dice.pick(std::array{VersionSource{}, VersionSource{SourceKind::none},
                           VersionSource{SourceKind::baseline, anyBaselineName(dice)},
                           VersionSource{SourceKind::commit, "", CommitNumber(dice.below(4))}});
  return environment;
}

bool pinsLeadToOlder(const Snapshot& state, VersionId id, VersionId part) {
  if (id.object == part.object) return id.number < part.number;
  return std::ranges::any_of(state.versions.at(id).state->components, [&](const Component& each) {
    return each.version && pinsLeadToOlder(state, {each.object, *each.version}, part);
  });
}

/// C10, by following every path.
void collectRewritten(const Snapshot& state, WorkspaceId here, VersionId id, VersionId part,
                      std::set<ObjectId>& rewritten) {
  if (id.object == part.object) return;
  if (state.isCurrent(here, id) && pinsLeadToOlder(state, id, part)) rewritten.insert(id.object);
  for (const Component& each : state.versions.at(id).state->components) {
    const VersionId newest = state.newest(here, each.object).value().version;
    const VersionId named{each.object, each.version.value_or(newest.number)};
    collectRewritten(state, here, pinsLeadToOlder(state, named, part) ? newest : named, part, rewritten);
  }
}

/// Outdated pins are rare, so it looks for one.
bool drawPropagation(Action& action, Dice& dice, const Snapshot& state) {
  std::vector<Action> choices;
  for (const TransactionId id : state.active) {
    const WorkspaceId here = workspaceOf(id);
    if (state.transactions.at(id).group()) continue;
    for (const ObjectId object : state.objects) {
      const auto top = state.newest(here, object);
      if (!top || top->deleted) continue;
      for (const VersionId used : state.beneath(here, top->version)) {
        const VersionId part = state.newest(here, used.object).value().version;
        if (used == part) continue;
        choices.push_back({.op = action.op,
                           .actor = state.transactions.at(id).owner,
                           .transaction = id,
                           .target = {object},
                           .version = part,
                           .other = top->version});
      }
    }
  }
  if (choices.empty()) return false;
  action = dice.pick(choices);
  std::set<ObjectId> rewritten;
  collectRewritten(state, workspaceOf(action.transaction), action.other, action.version, rewritten);
  for (const ObjectId object : rewritten) action.items.push_back({object, Mode::derive, Scope::self});
  return true;
}

void propagateAfterDryRun(Session& session, const Action& action) {
  const WorkspaceId here = workspaceOf(action.transaction);
  const Propagation plan = planPropagation(session, here, action.version.object, action.target.object);
  std::set<ObjectId> planned;
  std::set<ObjectId> expected;
  for (const NeededLock& lock : plan.locks) planned.insert(lock.object);
  for (const Item& item : action.items) expected.insert(item.object);
  DEMAND(planned == expected, "C10: the dry run shows other locks than are needed");
  const bool free = std::ranges::all_of(plan.locks, [](const auto& lock) { return lock.conflicts.empty(); });
  try {
    propagate(session, here, action.version.object, action.target.object);
  } catch (const Error& error) {
    DEMAND(!free || error.code() != ErrorCode::lockConflict, "C10: the dry run hid a conflict");
    throw;
  }
  DEMAND(free, "C10: the dry run showed a conflict that is none");
}

}  // namespace

std::optional<Action> drawConfiguring(Step step, const Snapshot& state) {
  if (state.versions.empty()) return std::nullopt;
  Dice dice(step.seed);
  Action action{step.op, dice.pick(everyone)};
  if (step.op == Op::propagate && !drawPropagation(action, dice, state)) return std::nullopt;
  action.baseline.name = anyBaselineName(dice);
  if (dice.percent(60)) action.baseline.object = dice.pick(state.objects);
  action.environment = anyEnvironment(dice, state);
  return action;
}

std::string describeConfiguring(const Action& action) {
  const std::string op(nameOf(action.op));
  if (action.op == Op::propagate) {
    return fmt::format("{} in {}: {} {} up to {}", action.actor.text, toString(action.transaction), op,
                       nameOfVersion(action.version), nameOfVersion(action.other));
  }
  const BaselineOrder& baseline = action.baseline;
  if (action.op == Op::dropBaseline) return op + ' ' + baseline.name;
  if (action.op == Op::takeBaseline)
    return op + ' ' + baseline.name + " of " + (baseline.object ? toString(*baseline.object) : "all");
  std::string text = op + ' ' + action.environment.name;
  if (action.op == Op::dropEnvironment) return text;
  for (const EnvironmentEntry& entry : action.environment.entries) {
    text += entry.version ? ' ' + nameOfVersion({entry.object, *entry.version})
                          : ' ' + toString(entry.object) + " as " + *entry.environment;
  }
  for (const VersionSource& source : action.environment.includes) text += " +" + source.name;
  const VersionSource& fallback = action.environment.fallback;
  return fmt::format(
      "{} else {} {}", text, nameOf(fallback.kind),
      fallback.kind == SourceKind::commit ? std::to_string(fallback.commit.value) : fallback.name);
}

void performConfiguring(Session& session, const Action& action) {
  if (action.op == Op::takeBaseline) BaselineDesk(session).create(action.baseline);
  if (action.op == Op::dropBaseline) BaselineDesk(session).erase(action.baseline.name);
  if (action.op == Op::setEnvironment) EnvironmentDesk(session).set(action.environment);
  if (action.op == Op::dropEnvironment) EnvironmentDesk(session).erase(action.environment.name);
  if (action.op == Op::propagate) propagateAfterDryRun(session, action);
}

}  // namespace tranca::workspace::simulation
