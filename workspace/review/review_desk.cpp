#include "tranca/workspace/review/review_desk.hpp"

#include <algorithm>

#include "tranca/workspace/publishing/check_in.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/review/gate.hpp"
#include "tranca/workspace/review/needs.hpp"
#include "tranca/workspace/review/submission.hpp"

namespace tranca::workspace {
namespace {

using versioning::ReviewStore;

void normalise(Responsibility& responsibility) {
  auto& [path, users] = responsibility;
  while (path.ends_with('/')) path.pop_back();
  if (!path.empty()) path = Path::parse(path).text();
  const std::set<UserName> distinct(users.begin(), users.end());
  users.assign(distinct.begin(), distinct.end());
  if (users.empty())
    refuse(ErrorCode::invalidRequest, "Nobody is responsible for '{}'. Name someone, or leave the path out.",
           path);
}

void requireReviewersIn(const TransactionRecord& group, const ReviewPolicy& policy) {
  if (!group.shared) {
    refuse(ErrorCode::wrongKind,
           "Nothing is checked in to a {} transaction. Set the policy of a group, or of public.", group.kind);
  }
  for (const Responsibility& responsibility : policy.responsible) {
    for (const UserName& user : responsibility.users) {
      if (belongsTo(group, user)) continue;
      refuse(ErrorCode::invalidRequest,
             "{} is not in group {}, and could not read its work. Make them a member first.", user.text,
             toString(group.id));
    }
  }
}

Event& logReview(Context& context, EventType type, const Proposal& proposal) {
  Event& event = context.log(type, proposal.transaction);
  event.facts["proposal"] = toString(proposal.id);
  return event;
}

}  // namespace

ReviewPolicy ReviewDesk::setPolicy(WorkspaceId workspace, ReviewPolicy policy) {
  if (workspace == publicWorkspace) {
    context_.access->requireRole(Role::admin, "set the project's review policy");
  } else {
    requireReviewersIn(session_.transaction(transactionOf(workspace))->record(), policy);
  }
  if (policy.approvals < 0)
    refuse(ErrorCode::invalidRequest, "The number of approvals is negative. Give 0 or more.");
  for (Responsibility& responsibility : policy.responsible) normalise(responsibility);
  ReviewStore(context_.store.connection).putPolicy(workspace, policy);
  context_.log(EventType::reviewPolicy, transactionOf(workspace)).facts["workspace"] = toString(workspace);
  return policy;
}

Review ReviewDesk::propose(TransactionId transaction, const ProposeOrder& order) {
  const TransactionRecord record = session_.transaction(transaction)->record();
  const Cargo cargo = rehearseCheckIn(context_, record, order.objects);
  Proposal proposal = draftProposal(context_.store, record, submissionOf(context_.store, record, cargo));
  if (proposal.submission.empty()) {
    refuse(ErrorCode::invalidRequest, "Transaction {} has no such changes to propose. Save some first.",
           toString(transaction));
  }
  proposal.everything = std::holds_alternative<Everything>(order.objects);
  proposal.proposed = context_.now;
  proposal.message = order.message;
  ReviewStore reviews(context_.store.connection);
  if (const auto open = reviews.openOf(transaction)) {
    const bool same = open->submission == proposal.submission;
    proposal.id = open->id;
    proposal.round = open->round + (same ? 0 : 1);
    if (same) proposal.approvals = open->approvals;
    if (order.message.empty()) proposal.message = open->message;
  }
  proposal.id = reviews.put(proposal);
  context_.log(EventType::propose, transaction, cargo.objects(), transaction).facts = {
      {"proposal", toString(proposal.id)}, {"into", toString(proposal.into)}};
  return assess(context_.hierarchy, *context_.access, std::move(proposal));
}

Review ReviewDesk::openReview(ProposalId id) {
  Review review = readableReview(context_.hierarchy, *context_.access, id);
  if (review.proposal.state == ProposalState::open) return review;
  refuse(ErrorCode::notActive, "Proposal {} was {}. List the open proposals to find another.", toString(id),
         nameOf(review.proposal.state));
}

void ReviewDesk::withdraw(ProposalId id) {
  const TransactionId transaction = openReview(id).proposal.transaction;
  session_.transaction(transaction);
  withdrawProposal(context_, transaction);
}

Review ReviewDesk::approve(ProposalId id, std::optional<int> round) {
  Review review = openReview(id);
  Proposal& proposal = review.proposal;
  const UserName& user = context_.access->actor().name;
  if (std::ranges::count(proposal.authors, user) > 0)
    refuse(ErrorCode::forbidden,
           "Proposal {} has work of yours, and nobody approves their own. Ask a colleague.", toString(id));
  if (review.outdated) {
    refuse(ErrorCode::staleVersion, "The work was written since proposal {}. Ask {} to propose it again.",
           toString(id), review.proposer.text);
  }
  if (round && *round != proposal.round) {
    refuse(ErrorCode::staleVersion, "Proposal {} is in round {}, not {}. Read it again before you approve.",
           toString(id), proposal.round, *round);
  }
  if (!review.mayApprove) {
    refuse(ErrorCode::forbidden,
           "The policy of {} does not make you a reviewer of proposal {}. You can comment on it.",
           toString(proposal.into), toString(id));
  }
  if (std::ranges::count(proposal.approvals, user, &Approval::user) > 0) return review;
  proposal.approvals.push_back({user, context_.now});
  ReviewStore(context_.store.connection).put(proposal);
  logReview(context_, EventType::approve, proposal);
  return assess(context_.hierarchy, *context_.access, std::move(proposal));
}

void ReviewDesk::retract(ProposalId id) {
  ReviewStore reviews(context_.store.connection);
  // As it is stored: an approval that is void now would count again after a rollback.
  Proposal proposal = reviews.get(openReview(id).proposal.id);
  const auto isOwn = [&](const Approval& approval) { return approval.user == context_.access->actor().name; };
  if (std::erase_if(proposal.approvals, isOwn) == 0) {
    if (std::ranges::count(proposal.authors, context_.access->actor().name) > 0) {
      refuse(
          ErrorCode::forbidden,
          "Proposal {} has work of yours, so none of its approvals is yours. Its proposer can withdraw it.",
          toString(id));
    }
    refuse(ErrorCode::notFound, "You have not approved proposal {}. Nothing needs doing.", toString(id));
  }
  reviews.put(proposal);
  logReview(context_, EventType::approve, proposal).facts["retracted"] = "true";
}

Comment ReviewDesk::comment(ProposalId id, const std::string& text, std::optional<ObjectId> object) {
  const Proposal proposal = openReview(id).proposal;
  if (text.find_first_not_of(" \t\r\n") == std::string::npos)
    refuse(ErrorCode::invalidRequest, "The comment is empty. Say what you think.");
  if (object && std::ranges::count(proposal.submission.changes, *object, &ProposedChange::object) == 0) {
    refuse(ErrorCode::notFound, "Proposal {} does not change {}. Name one of its objects, or none.",
           toString(id), toString(*object));
  }
  Comment comment{{}, context_.access->actor().name, context_.now, proposal.round, object, text};
  comment.id = ReviewStore(context_.store.connection).insert(id, comment);
  logReview(context_, EventType::comment, proposal);
  return comment;
}

}  // namespace tranca::workspace
