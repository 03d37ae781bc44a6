#include <algorithm>

#include "simulation/promises.hpp"
#include "simulation/steering/review_oracle.hpp"
#include "tranca/workspace/checking/invariants.hpp"

namespace tranca::workspace::simulation {

namespace {

void checkReferences(const Snapshot& state, WorkspaceId workspace, VersionId id) {
  const bool current = state.isCurrent(workspace, id);
  for (const Component& component : state.versions.at(id).state->components) {
    const auto part = state.newest(workspace, component.object);
    const bool pinHolds =
        !component.version || state.inHistory(workspace, {component.object, *component.version});
    DEMAND(part && pinHolds && !(current && part->deleted),
           "P3: in {}, the reference of {} to {} does not resolve", toString(workspace), nameOfVersion(id),
           toString(component.object));
  }
}

void checkWorkspace(const Snapshot& state, WorkspaceId workspace) {
  std::vector<std::string> folders;
  for (const ObjectId object : state.objects) {
    const auto history = state.history(workspace, object);
    for (const VersionId id : history) checkReferences(state, workspace, id);
    const auto head = state.newest(workspace, object);
    DEMAND(head || history.empty(), "W2: in {}, {} has versions and no head", toString(workspace),
           toString(object));
    if (!head || head->deleted) continue;
    DEMAND(!history.empty() && history.back() == head->version, "W2: in {}, {} is current and not the newest",
           toString(workspace), nameOfVersion(head->version));
    for (const VersionId part : state.beneath(workspace, head->version)) {
      DEMAND(part.object != object, "P3: in {}, {} contains itself", toString(workspace), toString(object));
    }
    const std::string folder = foldCase(state.versions.at(head->version).path) + '/';
    for (const std::string& other : folders) {
      DEMAND(!other.starts_with(folder) && !folder.starts_with(other), "P3: in {}, {} clashes with {}",
             toString(workspace), folder, other);
    }
    folders.push_back(folder);
  }
}

/// A loan holds its lender up until it is returned, and a group waits for its children.
Action nextEnding(const Snapshot& state, Dice& dice) {
  Action action{
      .op = dice.percent(75) ? Op::commit : Op::abort, .transaction = dice.pick(state.active), .flag = true};
  while (action.op == Op::commit && !state.childrenOf(workspaceOf(action.transaction)).empty()) {
    action.transaction = dice.pick(state.childrenOf(workspaceOf(action.transaction)));
  }
  for (const auto& [loan, parties] : state.loans) {
    if (action.op != Op::commit || parties.lender != action.transaction) continue;
    action = {
        .op = Op::giveBack, .transaction = parties.borrower, .id = loan.value, .flag = dice.percent(75)};
  }
  action.actor = state.transactions.at(action.transaction).owner;
  return action;
}

}  // namespace

void checkWhole(const Snapshot& state) {
  checkWorkspace(state, publicWorkspace);
  for (const TransactionId id : state.active) {
    // One without changes shows what its parent does.
    const auto change = state.heads.lower_bound({workspaceOf(id), {}});
    if (change != state.heads.end() && change->first.first == workspaceOf(id))
      checkWorkspace(state, workspaceOf(id));
  }
}

void checkVerifies(versioning::Database& database) {
  const auto faults = checkInvariants(database);
  DEMAND(faults.empty(), "verify: {}", faults.front().what);
}

void checkAnyOrderEnds(versioning::Database& database, const Clock& clock, const Kinds& kinds, Snapshot state,
                       Dice& dice) {
  const versioning::Savepoint undone(database);
  Project copy(database, clock, {}, kinds);
  std::string order;
  try {
    while (!state.active.empty()) {
      const Action action = nextEnding(state, dice);
      order += "\n  then " + action.describe();
      Outcome outcome = perform(copy, action);
      if (outcome.refusal && outcome.refusal->code() == ErrorCode::reviewRequired) {
        passReview(copy, state, action.transaction);
        outcome = perform(copy, action);
      }
      DEMAND(!outcome.refusal, "P2: {}", outcome.refusal->what());
      state = Snapshot(database, copy.locks());
      checkWhole(state);
    }
    DEMAND(state.locks.empty() && state.loans.empty() && state.waiting.empty() && state.overlays.empty() &&
               state.removals.empty() && state.linkRemovals.empty() && state.proposals.empty() &&
               state.savepoints.empty(),
           "T4: something outlived its transaction");
  } catch (const std::exception& fault) {
    throw Violation(fault.what() + order);
  }
}

}  // namespace tranca::workspace::simulation
