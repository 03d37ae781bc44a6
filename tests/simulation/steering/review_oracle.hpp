#pragma once

#include "simulation/action.hpp"

namespace tranca::workspace::simulation {

/// Keeps its own record of the policies, and of who approved what.
class ReviewOracle {
 public:
  /// Whatever entered a workspace with a policy was approved as it is, by the right people.
  void judge(const Action& action, const Outcome& outcome, const Snapshot& before,
             const Snapshot& after) const;
  void follow(const Action& action, const Outcome& outcome, const Snapshot& after);
  /// P5: tries one user on one version, through one proposal.
  void checkPrivacy(const Snapshot& state, versioning::Database& database, Dice& dice) const;

 private:
  struct Proposed {
    Snapshot::Cargo cargo;
    int round = 0;
    std::vector<UserName> authors;
    std::set<UserName> approvers;
  };

  ReviewPolicy policyAbove(const Snapshot& state, TransactionId id) const;
  static bool mayReview(const Snapshot& state, TransactionId id, const UserName& user);
  void requireApproval(const Snapshot& state, TransactionId id, const Snapshot::Cargo& moved) const;

  std::map<WorkspaceId, ReviewPolicy> policies_;
  std::map<TransactionId, Proposed> open_;
};

/// P2: has all of a transaction's work proposed and approved, or else lifts the policy that holds it up.
void passReview(Project& project, const Snapshot& state, TransactionId id);

}  // namespace tranca::workspace::simulation
