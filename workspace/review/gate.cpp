#include "tranca/workspace/review/gate.hpp"

#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/review/needs.hpp"
#include "tranca/workspace/review/submission.hpp"

namespace tranca::workspace {

Gate::Gate(Context& context, const TransactionRecord& transaction, const Cargo& cargo)
    : context_(context),
      transaction_(transaction),
      reviews_(context.store.connection),
      open_(reviews_.openOf(transaction.id)) {
  const bool off = reviews_.policy(workspaceOf(transaction.parent)).off();
  if (off && !open_) return;
  Submission submission = submissionOf(context.store, transaction, cargo);
  proposed_ = open_ && open_->submission == submission;
  if (!off && !submission.empty()) requireApproval(std::move(submission));
}

void Gate::requireApproval(Submission submission) const {
  Proposal proposal = proposed_ ? *open_ : draftProposal(context_.store, transaction_, std::move(submission));
  proposal.everything = false;
  const Review review = assess(context_.hierarchy, std::move(proposal));
  if (std::ranges::all_of(review.needs, &ReviewNeed::met)) return;
  std::string next = "Propose it for review";
  if (proposed_) {
    next = fmt::format("Ask them to review proposal {}", toString(open_->id));
  } else if (open_ && assess(context_.hierarchy, *open_).outdated) {
    next = fmt::format("It was written since proposal {}, so propose it again", toString(open_->id));
  } else if (open_) {
    next = fmt::format("Proposal {} is of other changes: check in exactly those, or propose these",
                       toString(open_->id));
  }
  Facts facts;
  for (const ProposedChange& change : review.proposal.submission.changes)
    facts.objects.push_back(change.object);
  refuse(ErrorCode::reviewRequired, std::move(facts), "To enter {}{}, this check-in needs {}. {}.",
         transaction_.parent ? "group " : "", toString(review.proposal.into), describeUnmet(review.needs),
         next);
}

void Gate::close(std::optional<CommitNumber> commit) {
  if (proposed_) {
    open_->state = ProposalState::accepted;
    open_->commit = commit;
    reviews_.put(*open_);
  } else if (open_ && presentSubmission(context_.store, transaction_, *open_).empty()) {
    withdrawProposal(context_, transaction_.id);
  }
}

void withdrawProposal(Context& context, TransactionId transaction) {
  versioning::ReviewStore reviews(context.store.connection);
  auto proposal = reviews.openOf(transaction);
  if (!proposal) return;
  proposal->state = ProposalState::withdrawn;
  reviews.put(*proposal);
  context.log(EventType::withdraw, transaction).facts["proposal"] = toString(proposal->id);
}

}  // namespace tranca::workspace
