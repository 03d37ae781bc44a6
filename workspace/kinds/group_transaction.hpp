#pragma once

#include "tranca/workspace/kinds/cooperative_transaction.hpp"

namespace tranca::workspace {

/// A team's shared workspace: it has members and children, and changes only by their check-ins.
class GroupTransaction : public CooperativeTransaction {
 public:
  using CooperativeTransaction::CooperativeTransaction;

  Editor edit() override;
  /// T5
  CheckedIn commit(const CommitOrder& order) override;
  /// T4, X6: first aborts every active descendant, by force.
  void abort(const AbortOrder& order) override;

 protected:
  void admitBegin(const BeginOrder& order) override;
  void admitTeam(const AmendOrder& order) const override;

 private:
  std::vector<TransactionId> children(TransactionState state) const;
  void requireRule(Rule rule) const;
};

}  // namespace tranca::workspace
