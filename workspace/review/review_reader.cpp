#include "tranca/workspace/review/review_reader.hpp"

#include <algorithm>

#include "tranca/versioning/steering/review_store.hpp"
#include "tranca/workspace/gis/dataset_reader.hpp"
#include "tranca/workspace/reading/paging.hpp"
#include "tranca/workspace/review/needs.hpp"
#include "tranca/workspace/review/submission.hpp"

namespace tranca::workspace {
namespace {

const ProposedChange& changeTo(const Proposal& proposal, ObjectId object) {
  const auto& changes = proposal.submission.changes;
  const auto change = std::ranges::find(changes, object, &ProposedChange::object);
  if (change != changes.end()) return *change;
  refuse(ErrorCode::notFound, "Proposal {} does not change {}. Read the proposal for its objects.",
         toString(proposal.id), toString(object));
}

[[noreturn]] void refuseRewritten(const Review& review) {
  refuse(ErrorCode::staleVersion, "That is no longer as proposal {} had it. Ask {} to propose it again.",
         toString(review.proposal.id), review.proposer.text);
}

DatasetReader datasetAsProposed(Hierarchy& hierarchy, const Proposal& proposal, ObjectId dataset) {
  const View view =
      proposal.commit ? View(hierarchy.store(), *proposal.commit) : hierarchy.view(proposal.transaction);
  return {view, requireDataset(view.last(dataset).value())};
}

}  // namespace

ReviewPolicy ReviewReader::policy(WorkspaceId workspace) {
  if (workspace != publicWorkspace) hierarchy_.record(transactionOf(workspace));
  return versioning::ReviewStore(hierarchy_.store().connection).policy(workspace);
}

Page<Review> ReviewReader::proposals(const ProposalFilter& filter, const PageRequest& page) {
  versioning::ReviewStore reviews(hierarchy_.store().connection);
  const ProposalId before{page.cursor.empty() ? INT64_MAX : positionOf(page).major};
  auto found = pageOf(
      reviews.list(filter.state, filter.transaction, before, page.limit + 1), page,
      [](ProposalId id) { return Position{id.value}; },
      [&](ProposalId id) { return assess(hierarchy_, access_, reviews.get(id)); });
  std::erase_if(found.items,
                [&](const Review& review) { return !mayReadReview(hierarchy_, access_, review); });
  return found;
}

Review ReviewReader::proposal(ProposalId id) { return readableReview(hierarchy_, access_, id); }

Page<Comment> ReviewReader::comments(ProposalId id, const PageRequest& page) {
  proposal(id);
  versioning::ReviewStore reviews(hierarchy_.store().connection);
  return pageOf(
      reviews.comments(id, CommentId{positionOf(page).major}, page.limit + 1), page,
      [](const Comment& comment) { return Position{comment.id.value}; }, std::identity{});
}

Version ReviewReader::version(ProposalId id, VersionId version) {
  const Review review = proposal(id);
  if (review.proposal.state == ProposalState::withdrawn)
    access_.requireRead(workspaceOf(review.proposal.transaction));
  const ProposedChange& change = changeTo(review.proposal, version.object);
  const auto stamp = std::ranges::find(change.versions, version.number, &Stamp<VersionNumber>::id);
  const bool stamped = stamp != change.versions.end();
  if (!stamped && change.head != version.number) {
    refuse(ErrorCode::notFound, "Proposal {} has no version {} of {}. Read the proposal for its versions.",
           toString(id), version.number.value, toString(version.object));
  }
  auto found = hierarchy_.store().versions.find(version);
  const bool dropped = found && found->discarded &&
                       (review.proposal.state != ProposalState::accepted || found->discarded == Time{});
  if (!found || dropped || (stamped && found->revision != stamp->revision)) refuseRewritten(review);
  found->deleted = change.deleted && change.head == version.number;
  return std::move(*found);
}

void ReviewReader::requireAsProposed(const Review& review, ObjectId dataset) {
  const Proposal& proposed = review.proposal;
  const ProposedChange& change = changeTo(proposed, dataset);
  if (proposed.commit) return;
  if (proposed.state != ProposalState::open) {
    refuse(ErrorCode::notActive,
           "Proposal {} was {}, and its features are no longer apart. Read their histories.",
           toString(proposed.id), nameOf(proposed.state));
  }
  const auto present =
      presentSubmission(hierarchy_.store(), hierarchy_.record(proposed.transaction), proposed).changes;
  if (std::ranges::find(present, change) == present.end()) refuseRewritten(review);
}

Page<FeatureChange> ReviewReader::features(ProposalId id, ObjectId dataset,
                                           const std::optional<std::string>& layer, const PageRequest& page) {
  const Review review = proposal(id);
  requireAsProposed(review, dataset);
  const Proposal& proposed = review.proposal;
  const DatasetReader after = datasetAsProposed(hierarchy_, proposed, dataset);
  if (!proposed.commit) return after.differenceFrom(after.predecessor(), layer, page);
  const View before(hierarchy_.store(), CommitNumber{proposed.commit->value - 1});
  return after.differenceFrom({before, after.version()}, layer, page);
}

std::vector<Layer> ReviewReader::layers(ProposalId id, ObjectId dataset) {
  const Review review = proposal(id);
  requireAsProposed(review, dataset);
  return datasetAsProposed(hierarchy_, review.proposal, dataset).layers();
}

}  // namespace tranca::workspace
