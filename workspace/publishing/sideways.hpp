#pragma once

#include <set>
#include <vector>

#include "tranca/workspace/request/hierarchy.hpp"

// P3 for a grant or a split, which has moved the changes to some objects from one workspace to another. Each
// test returns the other objects that those changes cannot be parted from.
namespace tranca::workspace {

/// What the losers keep is pending work from now on, so the moved changes are tested against it.
std::set<ObjectId> lackedByTaker(const View& taker, const std::vector<ObjectId>& changed,
                                 const std::vector<VersionId>& moved);

/// Tests `loser` and its active descendants.
std::set<ObjectId> brokenForLoser(Hierarchy& hierarchy, TransactionId loser,
                                  const std::vector<ObjectId>& changed);

}  // namespace tranca::workspace
