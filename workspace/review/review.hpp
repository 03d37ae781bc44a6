#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/steering/review.hpp"

namespace tranca::workspace {

/// One thing that a policy asks of a proposal.
struct ReviewNeed {
  std::optional<std::string> path;  ///< Of a Responsibility. Absent for the number of members.
  std::vector<UserName> users;      ///< Who can meet it. Empty: any member but an author.
  int approvals = 1;
  int given = 0;

  bool met() const { return given >= approvals; }
};

/// A proposal as it stands now, for one reader.
struct Review {
  Proposal proposal;  ///< Its approvals are only those that count.
  UserName proposer;
  std::string title;              ///< Of the transaction.
  bool outdated = false;          ///< R3: written since it was proposed.
  std::vector<ReviewNeed> needs;  ///< While it is open.
  bool approved = false;          ///< The check-in would be let in.
  bool mayApprove = false;
};

}  // namespace tranca::workspace
