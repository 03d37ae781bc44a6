#pragma once

#include <optional>
#include <string>

#include "tranca/workspace/review/review.hpp"
#include "tranca/workspace/session.hpp"

namespace tranca::workspace {

struct ProposeOrder {
  std::string message;
  Selection objects = Everything{};  ///< Whole objects: no regions.
};

/// R1-R4: the requests that change policies and proposals. It lasts as long as its Session.
class ReviewDesk {
 public:
  explicit ReviewDesk(Session& session) : session_(session), context_(session.context()) {}

  /// For a project's admin on public, and for its owner on a group. The caller has checked that the users
  /// belong to the project. Returns the policy as it is stored.
  ReviewPolicy setPolicy(WorkspaceId workspace, ReviewPolicy policy);

  /// Opens the transaction's proposal, or brings the open one up to date.
  Review propose(TransactionId transaction, const ProposeOrder& order);
  void withdraw(ProposalId id);

  /// A stated round must be the present one (`stale_version`): it is what the approver has read.
  Review approve(ProposalId id, std::optional<int> round = std::nullopt);
  /// Takes the actor's approval back.
  void retract(ProposalId id);
  Comment comment(ProposalId id, const std::string& text, std::optional<ObjectId> object = std::nullopt);

 private:
  Review openReview(ProposalId id);

  Session& session_;
  Context& context_;
};

}  // namespace tranca::workspace
