#pragma once

#include "tranca/workspace/transaction.hpp"

namespace tranca::workspace {

/// What user and group transactions share: they nest in a group, check in, and can permit cooperation.
class CooperativeTransaction : public Transaction {
 public:
  using Transaction::Transaction;

  CheckedIn checkIn(const CheckInOrder& order) override { return checkInAndContinue(order); }
  Regrouped split(const SplitOrder& order) override { return splitOffSibling(order); }
  Regrouped join(Transaction& sibling) override { return absorb(sibling); }

 protected:
  void admitPermits(Permits /*permits*/) const override {}
  /// The group that this transaction begins in, if any. Throws unless it is a group.
  const TransactionRecord* enclosingGroup() const;
};

}  // namespace tranca::workspace
