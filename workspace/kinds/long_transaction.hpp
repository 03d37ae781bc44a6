#pragma once

#include "tranca/workspace/kinds/short_transaction.hpp"

namespace tranca::workspace {

/// For batch jobs and solo work: a short transaction that never expires, and checks in step by step.
class LongTransaction : public ShortTransaction {
 public:
  using ShortTransaction::ShortTransaction;

  CheckedIn checkIn(const CheckInOrder& order) override {
    CheckedIn result = checkInAndContinue(order);
    enter(Phase::growing);
    return result;
  }

  std::optional<Duration> idleLimit() const override { return std::nullopt; }
};

}  // namespace tranca::workspace
