#pragma once

#include "tranca/workspace/kinds/short_transaction.hpp"

namespace tranca::workspace {

/// For batch jobs and solo work: a short transaction that never expires, and checks in step by step.
class LongTransaction : public ShortTransaction {
 public:
  using ShortTransaction::ShortTransaction;

  CheckedIn checkIn(const CheckInOrder& order) override;
  /// U4
  void abort(const AbortOrder& order) override;
  Regrouped split(const SplitOrder& order) override { return splitOffSibling(order); }
  Regrouped join(Transaction& sibling) override { return absorb(sibling); }
  std::optional<Duration> idleLimit() const override { return std::nullopt; }

 protected:
  void admitSavepoints() const override {}
};

}  // namespace tranca::workspace
