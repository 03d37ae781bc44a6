#include "simulation/steering/review_oracle.hpp"

#include <algorithm>

#include "simulation/promises.hpp"
#include "tranca/workspace/reading/project_reader.hpp"
#include "tranca/workspace/review/review_reader.hpp"

namespace tranca::workspace::simulation {

namespace {

/// Whether a changed object is, or was, at or below the path, or is in the tree of an assembly there.
bool concerns(const Snapshot& state, WorkspaceId workspace, const std::string& path,
              const Snapshot::Cargo& moved) {
  for (const WorkspaceId view : {workspace, state.chain(workspace).at(1)}) {
    for (const ObjectId object : state.objects) {
      const auto sight = state.sight(view, object);
      if (!sight || !(path.empty() || (sight->path + '/').starts_with(path + '/'))) continue;
      const auto tree = view == workspace ? std::set{object} : state.cover(view, {object});
      if (std::ranges::any_of(tree, [&](ObjectId part) { return moved.contains(part); })) return true;
    }
  }
  return false;
}

}  // namespace

ReviewPolicy ReviewOracle::policyAbove(const Snapshot& state, TransactionId id) const {
  const auto found = policies_.find(workspaceOf(state.transactions.at(id).parent));
  return found == policies_.end() ? ReviewPolicy{} : found->second;
}

bool ReviewOracle::mayReview(const Snapshot& state, TransactionId id, const UserName& user) {
  const auto parent = state.transactions.at(id).parent;
  if (!parent) return true;
  const Snapshot::Txn& group = state.transactions.at(*parent);
  return group.owner == user || group.members.contains(user);
}

void ReviewOracle::requireApproval(const Snapshot& state, TransactionId id,
                                   const Snapshot::Cargo& moved) const {
  DEMAND(open_.contains(id) && open_.at(id).cargo == moved, "R3: {} checked in what it had not proposed",
         toString(id));
  std::set<UserName> approvers = open_.at(id).approvers;
  std::erase_if(approvers, [&](const UserName& user) { return !mayReview(state, id, user); });
  approvers.erase(state.transactions.at(id).owner);
  for (const auto& [object, change] : moved) {
    for (const auto& [version, sight] : change.versions) approvers.erase(state.versions.at(version).author);
  }
  const ReviewPolicy policy = policyAbove(state, id);
  DEMAND(std::ssize(approvers) >= policy.approvals, "R1: {} has too few approvals", toString(id));
  for (const auto& [path, users] : policy.responsible) {
    // Someone else stands in for the one who is responsible and an author.
    const bool isAuthor = std::ranges::count(open_.at(id).authors, users.front()) > 0;
    DEMAND((isAuthor ? !approvers.empty() : approvers.contains(users.front())) ||
               !concerns(state, workspaceOf(id), path, moved),
           "R1: {} did not approve a change to '{}'", users.front().text, path);
  }
}

void ReviewOracle::judge(const Action& action, const Outcome& outcome, const Snapshot& before,
                         const Snapshot& after) const {
  if (action.op != Op::checkIn && action.op != Op::commit && action.op != Op::compensate) return;
  const TransactionId id = action.transaction;
  const bool reviewed = !policyAbove(before, id).off();
  if (outcome.refusal) {
    DEMAND(reviewed || outcome.refusal->code() != ErrorCode::reviewRequired,
           "R1: no policy asks for a review");
    return;
  }
  if (!reviewed) return;
  const WorkspaceId parent = workspaceOf(before.transactions.at(id).parent);
  if (action.op == Op::compensate) {
    DEMAND(policyAbove(before, id).approvals == 0 || before.cargo(parent) == after.cargo(parent),
           "R1: a compensation passed the review by");
    return;
  }
  Snapshot::Cargo moved = before.cargo(workspaceOf(id));
  for (const auto& [object, change] : after.cargo(workspaceOf(id))) moved.erase(object);
  const bool needed =
      policyAbove(before, id).approvals > 0 ||
      concerns(before, workspaceOf(id), policyAbove(before, id).responsible.front().path, moved);
  if (!moved.empty() && needed) requireApproval(before, id, moved);
}

void ReviewOracle::follow(const Action& action, const Outcome& outcome, const Snapshot& after) {
  const TransactionId id = action.transaction;
  if (action.op == Op::setPolicy) policies_[workspaceOf(id)] = action.policy;
  if (action.op == Op::split)
    policies_[outcome.regrouped->transaction.workspace()] = policies_[workspaceOf(id)];
  if (action.op == Op::propose) {
    Proposed now{.round = outcome.review->proposal.round, .authors = outcome.review->proposal.authors};
    const Snapshot::Cargo all = after.cargo(workspaceOf(id));
    for (const ProposedChange& change : outcome.review->proposal.submission.changes)
      now.cargo[change.object] = all.at(change.object);
    if (open_[id].cargo == now.cargo && open_[id].round == now.round) now.approvers = open_[id].approvers;
    open_[id] = now;
  }
  for (const auto& [proposer, proposal] : after.proposals) {
    if (action.op != Op::approve || proposal.value != action.id) continue;
    open_.at(proposer).approvers.erase(action.actor);
    if (!action.flag) open_.at(proposer).approvers.insert(action.actor);
  }
  std::erase_if(open_, [&](const auto& each) { return !after.proposals.contains(each.first); });
}

void ReviewOracle::checkPrivacy(const Snapshot& state, versioning::Database& database, Dice& dice) const {
  if (state.proposals.empty()) return;
  const auto [id, proposal] = dice.pick(state.proposals);
  DEMAND(state.transactions.at(id).state == TransactionState::active, "T4: a proposal outlived {}",
         toString(id));
  const UserName user = dice.pick(everyone);
  ProjectReader reader(database, {user, Role::lead}, {});
  const Snapshot::Cargo& cargo = open_.at(id).cargo;
  for (const auto& [version, stored] : state.versions) {
    if (stored.workspace != workspaceOf(id)) continue;
    try {
      ReviewReader(reader).version(proposal, version);
    } catch (const Error& error) {
      DEMAND(error.code() != ErrorCode::internal, "A read failed: {}", error.what());
      continue;
    }
    const std::pair shown{version, Snapshot::Sight{stored.state, stored.path}};
    const auto change = cargo.find(version.object);
    // C9: the last version of a deleted object goes to the parent, even if it has left the history.
    DEMAND(change != cargo.end() && (std::ranges::count(change->second.versions, shown) > 0 ||
                                     change->second.head == Snapshot::Pointer{version, true}),
           "P5: the reviewers read {}, which was not proposed", nameOfVersion(version));
    DEMAND(mayReview(state, id, user) || state.transactions.at(id).owner == user ||
               mayRead(state, user, workspaceOf(id)),
           "P5: {} reads the proposal of {}", user.text, toString(id));
  }
}

void passReview(Project& project, const Snapshot& state, TransactionId id) {
  const Snapshot::Txn& proposer = state.transactions.at(id);
  const Outcome proposed = perform(project, {.op = Op::propose, .actor = proposer.owner, .transaction = id});
  DEMAND(proposed.review, "P2: {}", proposed.refusal->what());
  for (const UserName& user : everyone) {
    const Outcome outcome =
        perform(project, {.op = Op::approve, .actor = user, .id = proposed.review->proposal.id.value});
    if (outcome.review && outcome.review->approved) return;
  }
  const TransactionId parent = proposer.parent.value_or(TransactionId{});
  const UserName& owner = state.transactions.at(proposer.parent.value_or(id)).owner;
  perform(project, {.op = Op::setPolicy, .actor = owner, .transaction = parent});
}

}  // namespace tranca::workspace::simulation
