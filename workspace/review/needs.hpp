#pragma once

#include "tranca/workspace/access.hpp"
#include "tranca/workspace/request/hierarchy.hpp"
#include "tranca/workspace/review/review.hpp"

// R1, R3: holds a proposal against the policy of the workspace that it would enter.
namespace tranca::workspace {

/// Whether the user owns the group or is a member of it.
bool belongsTo(const TransactionRecord& group, const UserName& user);

/// How the proposal stands, for nobody in particular.
Review assess(Hierarchy& hierarchy, Proposal proposal);

/// Likewise for one reader.
Review assess(Hierarchy& hierarchy, Access& access, Proposal proposal);

/// R2
bool mayReadReview(Hierarchy& hierarchy, Access& access, const Review& review);

/// Throws `not_found`, or `forbidden` unless the actor may read it.
Review readableReview(Hierarchy& hierarchy, Access& access, ProposalId id);

/// "1 more approval, and that of ana or bo for 'pumps'": all that is not met.
std::string describeUnmet(const std::vector<ReviewNeed>& needs);

}  // namespace tranca::workspace
