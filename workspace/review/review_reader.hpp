#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/workspace/reading/project_reader.hpp"
#include "tranca/workspace/review/review.hpp"

namespace tranca::workspace {

/// Absent fields match every proposal.
struct ProposalFilter {
  std::optional<ProposalState> state;
  std::optional<TransactionId> transaction;
};

/// R2: what the proposer and the reviewers may read. Throws `not_found` or `forbidden`.
class ReviewReader {
 public:
  explicit ReviewReader(ProjectReader& reader) : hierarchy_(reader.hierarchy()), access_(reader.access()) {}

  /// Every member may read the policy of public and of any group.
  ReviewPolicy policy(WorkspaceId workspace);

  /// Those that the actor may read, newest first. A page may be short though more follow.
  Page<Review> proposals(const ProposalFilter& filter = {}, const PageRequest& page = {});
  Review proposal(ProposalId id);
  /// Oldest first.
  Page<Comment> comments(ProposalId id, const PageRequest& page = {});

  /// One of the proposed versions. `stale_version` if it was written since it was proposed.
  Version version(ProposalId id, VersionId version);
  /// What an open proposal changes in a dataset. `stale_version` if that was written since.
  Page<FeatureChange> features(ProposalId id, ObjectId dataset, const std::optional<std::string>& layer = {},
                               const PageRequest& page = {});
  /// The dataset's layers with those changes.
  std::vector<Layer> layers(ProposalId id, ObjectId dataset);

 private:
  /// Refuses unless an open proposal's dataset is still as it was proposed.
  void requireAsProposed(const Review& review, ObjectId dataset);

  Hierarchy& hierarchy_;
  Access& access_;
};

}  // namespace tranca::workspace
