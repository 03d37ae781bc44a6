#pragma once

#include "tranca/workspace/transaction.hpp"

namespace tranca::workspace {

/// For scripts and tools: top-level, two-phase (T7), uncooperative, and aborted when idle.
class ShortTransaction : public Transaction {
 public:
  using Transaction::Transaction;

  void release(const std::vector<Target>& targets) override;
  std::optional<Duration> idleLimit() const override;
  void admitLock() const override;

 protected:
  void admitBegin(const BeginOrder& order) override;
  void admitPermits(Permits permits) const override;
  void enter(Phase phase);
};

}  // namespace tranca::workspace
