#include <algorithm>

#include "simulation/lock_oracle.hpp"
#include "tranca/workspace/locks/holders.hpp"
#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::workspace::simulation {

namespace {

std::string_view nameOfHold(std::optional<Mode> mode) { return mode ? nameOf(*mode) : "nothing"; }

}  // namespace

void LockOracle::checkExclusion(const Snapshot& state) const {
  for (const TransactionId a : state.active) {
    for (const TransactionId b : state.childrenOf(workspaceOf(state.transactions.at(a).parent))) {
      for (const ObjectId object : state.objects) {
        if (a == b || !holds(state, b, object)) continue;
        const bool readsRelease =
            holds(state, b, object) == Mode::read && holds(state, a, object, true) != Mode::derive;
        DEMAND(holds(state, a, object) != Mode::derive || readsRelease,
               "L4: {} derives {}, which {} holds too", toString(a), toString(object), toString(b));
      }
    }
  }
}

void LockOracle::checkQueue(const Snapshot& state) const {
  std::map<TransactionId, std::set<TransactionId>> awaits;
  for (const auto& [request, waiter] : state.waiting) {
    awaits[waiter] = blockers(state, workspaceOf(waiter), asked_.at(request));
    DEMAND(request != state.waiting.begin()->first || !awaits[waiter].empty(),
           "L9: {} is first and waits for nobody", toString(request));
  }
  for (const TransactionId id : state.active) {
    for (const TransactionId child : state.childrenOf(workspaceOf(id))) awaits[id].insert(child);
  }
  // Whoever waits for nobody can end. If not all can end, one after another, there is a cycle.
  std::set<TransactionId> left(state.active.begin(), state.active.end());
  const auto canEnd = [&](TransactionId id) {
    return std::none_of(awaits[id].begin(), awaits[id].end(),
                        [&](TransactionId other) { return left.contains(other); });
  };
  while (!left.empty()) {
    const auto next = std::find_if(left.begin(), left.end(), canEnd);
    DEMAND(next != left.end(), "L10: {} is in a deadlock", toString(*left.begin()));
    left.erase(next);
  }
}

void LockOracle::checkListing(const Snapshot& state, versioning::Database& database, WorkspaceId workspace,
                              ObjectId object) const {
  std::map<TransactionId, std::optional<Mode>> listed;
  for (const LockEntry& entry : ProjectReader(database, {everyone[0]}, {}).locksIn(workspace, object).items) {
    if (!entry.queued) listed[entry.transaction] = entry.mode;
  }
  for (const TransactionId child : state.childrenOf(workspace)) {
    auto expected = holds(state, child, object);
    if (!expected) {
      for (const ObjectId part : state.cover(workspace, {object}))
        expected = std::max(expected, holds(state, child, part));
      if (expected) expected = intentionOf(*expected);
    }
    DEMAND(listed[child] == expected, "L3: {} is listed with {} on {}, and should be with {}",
           toString(child), nameOfHold(listed[child]), toString(object), nameOfHold(expected));
  }
}

void LockOracle::check(const Snapshot& state, versioning::Database& database, const LockTable& table,
                       Dice& dice) const {
  Store store(database);
  Hierarchy hierarchy(store);
  Holders holders(hierarchy, table);
  for (const auto& [id, transaction] : state.transactions) {
    for (const ObjectId object : state.objects) {
      const auto expected = holds(state, id, object);
      const auto actual = holders.modeOf(id, object);
      DEMAND(actual == expected, "L6: {} holds {} on {}, and should hold {}", toString(id),
             nameOfHold(actual), toString(object), nameOfHold(expected));
    }
  }
  checkExclusion(state);
  checkQueue(state);
  if (!state.objects.empty())
    checkListing(state, database, dice.pick(state.workspaces()), dice.pick(state.objects));
}

}  // namespace tranca::workspace::simulation
