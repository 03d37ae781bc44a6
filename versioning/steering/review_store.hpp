#pragma once

#include <optional>
#include <vector>

#include "tranca/model/steering/review.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

/// Review policies, proposals and their comments.
class ReviewStore {
 public:
  explicit ReviewStore(Database& database) : database_(database) {}

  /// Off unless one was put.
  ReviewPolicy policy(WorkspaceId workspace);
  void putPolicy(WorkspaceId workspace, const ReviewPolicy& policy);

  /// Inserts it if its id is 0, and else replaces it.
  ProposalId put(const Proposal& proposal);
  /// Throws `not_found`.
  Proposal get(ProposalId id);
  std::optional<Proposal> openOf(TransactionId transaction);
  /// Newest first.
  std::vector<ProposalId> list(std::optional<ProposalState> state, std::optional<TransactionId> transaction,
                               ProposalId before, std::size_t limit);

  CommentId insert(ProposalId proposal, const Comment& comment);
  std::vector<Comment> comments(ProposalId proposal, CommentId after, std::size_t limit);
  bool hasCommented(ProposalId proposal, const UserName& user);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
