#pragma once

#include "tranca/workspace/kinds/cooperative_transaction.hpp"

namespace tranca::workspace {

/// One designer's private workspace: it writes, copies, borrows, lends and takes grants.
class UserTransaction : public CooperativeTransaction {
 public:
  using CooperativeTransaction::CooperativeTransaction;

  Handover copy(const Target& target) override;
  void dropCopy(ObjectId object) override;
  Loan borrow(const Target& target, std::optional<Duration> timeout) override;
  Loan giveBack(LoanId loan, Changes changes) override;
  Handover take(const Target& target) override;
  bool lends() const override { return true; }

 protected:
  void admitBegin(const BeginOrder& order) override;
  void admitSavepoints() const override {}
};

}  // namespace tranca::workspace
