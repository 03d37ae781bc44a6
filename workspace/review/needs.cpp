#include "tranca/workspace/review/needs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tranca/versioning/steering/review_store.hpp"
#include "tranca/workspace/review/submission.hpp"
#include "tranca/workspace/view/where_used.hpp"

namespace tranca::workspace {
namespace {

bool lists(const std::vector<UserName>& users, const UserName& user) {
  return std::ranges::find(users, user) != users.end();
}

/// The keys of all the paths that a proposal touches: its own, old and new, and those of the assemblies
/// above.
std::set<std::string> keysTouchedBy(Store& store, const Proposal& proposal) {
  std::set<std::string> keys;
  for (const ChangeLabel& label : proposal.labels) {
    keys.insert(foldCase(label.path));
    if (label.oldPath) keys.insert(foldCase(*label.oldPath));
  }
  const View target(store, proposal.into);
  std::set<VersionId> named;
  std::set<ObjectId> climbed;
  for (const ProposedChange& change : proposal.submission.changes) {
    if (climbed.contains(change.object)) continue;
    for (const VersionId user : usersOf(target, change.object, Depth::transitive)) {
      named.insert(user);
      climbed.insert(user.object);
    }
  }
  for (const ProposedLink& link : proposal.submission.links) named.insert({link.a, link.b});
  for (const VersionId version : named) keys.insert(foldCase(store.versions.pathOf(version)));
  return keys;
}

bool touches(const std::set<std::string>& keys, const std::string& path) {
  const std::string key = foldCase(path);
  if (key.empty() || keys.contains(key)) return true;
  const auto below = keys.lower_bound(key + '/');
  return below != keys.end() && below->starts_with(key + '/');
}

/// Whether the user may review for the workspace at all. Who belongs to a project is known only when they
/// ask.
bool mayServe(Hierarchy& hierarchy, WorkspaceId into, const UserName& user) {
  return into == publicWorkspace || belongsTo(hierarchy.record(transactionOf(into)), user);
}

std::vector<ReviewNeed> needsOf(Hierarchy& hierarchy, const Proposal& proposal) {
  const ReviewPolicy policy = versioning::ReviewStore(hierarchy.store().connection).policy(proposal.into);
  std::vector<ReviewNeed> needs;
  if (policy.approvals > 0) needs.push_back({.approvals = policy.approvals});
  const auto keys =
      policy.responsible.empty() ? std::set<std::string>{} : keysTouchedBy(hierarchy.store(), proposal);
  for (const auto& [path, users] : policy.responsible) {
    if (!touches(keys, path)) continue;
    ReviewNeed& need = needs.emplace_back(ReviewNeed{path, users});
    // If that leaves nobody, any member will do, or the one who is responsible could never check in.
    std::erase_if(need.users, [&](const UserName& user) {
      return lists(proposal.authors, user) || !mayServe(hierarchy, proposal.into, user);
    });
  }
  for (ReviewNeed& need : needs) {
    for (const Approval& approval : proposal.approvals)
      need.given += need.users.empty() || lists(need.users, approval.user) ? 1 : 0;
  }
  return needs;
}

/// Where nothing is needed, a review is voluntary, and any member may give it.
bool isReviewer(Hierarchy& hierarchy, const Actor& actor, const Review& review) {
  const WorkspaceId into = review.proposal.into;
  const bool member = mayServe(hierarchy, into, actor.name) && actor.role >= Role::designer;
  if (review.needs.empty()) return member;
  return std::ranges::any_of(review.needs, [&](const ReviewNeed& need) {
    return need.users.empty() ? member : lists(need.users, actor.name);
  });
}

}  // namespace

bool belongsTo(const TransactionRecord& group, const UserName& user) {
  return group.owner == user || lists(group.members, user);
}

Review assess(Hierarchy& hierarchy, Proposal proposal) {
  const TransactionRecord& transaction = hierarchy.record(proposal.transaction);
  Review review{std::move(proposal), transaction.owner, transaction.title};
  Proposal& assessed = review.proposal;
  review.approved = assessed.state == ProposalState::accepted;
  if (assessed.state != ProposalState::open) return review;
  review.outdated = presentSubmission(hierarchy.store(), transaction, assessed) != assessed.submission;
  std::erase_if(assessed.approvals, [&](const Approval& approval) {
    return review.outdated || !mayServe(hierarchy, assessed.into, approval.user);
  });
  review.needs = needsOf(hierarchy, assessed);
  review.approved = !review.outdated && std::ranges::all_of(review.needs, &ReviewNeed::met);
  return review;
}

Review assess(Hierarchy& hierarchy, Access& access, Proposal proposal) {
  Review review = assess(hierarchy, std::move(proposal));
  review.mayApprove = review.proposal.state == ProposalState::open && !review.outdated &&
                      !lists(review.proposal.authors, access.actor().name) &&
                      isReviewer(hierarchy, access.actor(), review);
  return review;
}

bool mayReadReview(Hierarchy& hierarchy, Access& access, const Review& review) {
  const Proposal& proposal = review.proposal;
  const UserName& user = access.actor().name;
  if (access.mayRead(workspaceOf(proposal.transaction))) return true;
  if (proposal.state == ProposalState::open) return isReviewer(hierarchy, access.actor(), review);
  if (proposal.state == ProposalState::accepted) return access.mayRead(proposal.into);
  return std::ranges::count(proposal.approvals, user, &Approval::user) > 0 ||
         versioning::ReviewStore(hierarchy.store().connection).hasCommented(proposal.id, user);
}

Review readableReview(Hierarchy& hierarchy, Access& access, ProposalId id) {
  Review review = assess(hierarchy, access, versioning::ReviewStore(hierarchy.store().connection).get(id));
  if (mayReadReview(hierarchy, access, review)) return review;
  refuse(ErrorCode::forbidden,
         "Proposal {} is for {} and its reviewers, and you are not among them. Ask for a copy.", toString(id),
         review.proposer.text);
}

std::string describeUnmet(const std::vector<ReviewNeed>& needs) {
  std::vector<std::string> parts;
  for (const ReviewNeed& need : needs) {
    if (need.met()) continue;
    const int missing = need.approvals - need.given;
    std::vector<std::string_view> names;
    names.reserve(need.users.size());
    for (const UserName& user : need.users) names.emplace_back(user.text);
    std::string& part =
        parts.emplace_back(names.empty() ? fmt::format("{} {}approval{}", missing,
                                                       need.given > 0 ? "more " : "", missing > 1 ? "s" : "")
                                         : fmt::format("the approval of {}", fmt::join(names, " or ")));
    if (need.path && !need.path->empty()) part += fmt::format(" for '{}'", *need.path);
  }
  return fmt::format("{}", fmt::join(parts, ", and "));
}

}  // namespace tranca::workspace
