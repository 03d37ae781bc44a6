#include "simulation/steering/steering.hpp"

#include "tranca/workspace/review/review_desk.hpp"

namespace tranca::workspace::simulation {

namespace {

void performReview(ReviewDesk desk, const Action& action, Outcome& outcome) {
  const ProposalId proposal{action.id};
  if (action.op == Op::setPolicy) {
    desk.setPolicy(workspaceOf(action.transaction), action.policy);
  } else if (action.op == Op::propose) {
    outcome.review = desk.propose(action.transaction, {"Please look", action.checkIn.objects});
  } else if (action.op == Op::withdraw) {
    desk.withdraw(proposal);
  } else if (action.flag) {
    desk.retract(proposal);
  } else {
    desk.comment(proposal, "Looks right");
    outcome.review = desk.approve(proposal);
  }
}

}  // namespace

std::string describeSteering(const Action& action) {
  std::string text = action.name.empty() ? "" : " " + action.name;
  if (const auto* targets = std::get_if<std::vector<Target>>(&action.checkIn.objects)) {
    for (const Target& target : *targets)
      text += fmt::format(" {} {}", toString(target.object), nameOf(target.scope));
  }
  if (action.op == Op::setPolicy) text += fmt::format(" {}", action.policy.approvals);
  for (const auto& [path, users] : action.policy.responsible)
    text += fmt::format(", {} for '{}'", users.front().text, path);
  if (action.op == Op::restore) text += " " + nameOfVersion(action.version);
  return text + (action.op == Op::approve && action.flag ? " no longer" : "");
}

void performSteering(Session& session, const Action& action, Outcome& outcome) {
  if (action.op <= Op::withdraw) return performReview(ReviewDesk(session), action, outcome);
  if (action.op == Op::compensate) {
    session.abort(action.transaction, {.compensate = Compensate::yes});
    return;
  }
  const auto transaction = session.transaction(action.transaction);
  switch (action.op) {
    case Op::split:
      outcome.regrouped = transaction->split({std::get<std::vector<Target>>(action.checkIn.objects), "Half"});
      break;
    case Op::join:
      outcome.regrouped = transaction->join(*session.transaction(TransactionId{action.id}));
      break;
    case Op::savepoint:
      transaction->setSavepoint(action.name);
      break;
    case Op::rollBack:
      transaction->rollBack(action.name);
      break;
    case Op::dropSavepoint:
      transaction->dropSavepoint(action.name);
      break;
    case Op::restore:
      transaction->edit().restore(action.version);
      break;
    default:
      transaction->edit().undo(CommitNumber{action.id});
  }
}

void checkRegrouping(const Action& action, const Outcome& outcome, const Snapshot& before,
                     const Snapshot& after) {
  if (!outcome.regrouped) return;
  const TransactionId from = action.op == Op::split ? action.transaction : TransactionId{action.id};
  const TransactionId to = outcome.regrouped->transaction.id;
  const Snapshot::Txn& source = before.transactions.at(from);
  const Snapshot::Txn& target = after.transactions.at(to);
  DEMAND(from != to && source.owner == target.owner && source.kind == target.kind &&
             source.parent == target.parent,
         "S1: {} and {} are no twins", toString(from), toString(to));
  DEMAND((after.transactions.at(from).state == TransactionState::active) == (action.op == Op::split),
         "S2: {} should end by a join, and only so", toString(from));

  std::map<WorkspaceId, Snapshot::Cargo> expected;
  for (const WorkspaceId workspace : before.workspaces()) expected[workspace] = before.cargo(workspace);
  for (const ObjectId object : action.op == Op::split ? outcome.regrouped->objects : before.objects)
    expected[workspaceOf(to)].insert(expected[workspaceOf(from)].extract(object));
  for (const auto& [workspace, cargo] : expected)
    DEMAND(after.cargo(workspace) == cargo, "P4: {} has other changes than it should", toString(workspace));
  DEMAND(after.links.size() == before.links.size() || action.op == Op::join, "P4: a split lost a link");
}

}  // namespace tranca::workspace::simulation
