#pragma once

#include <optional>
#include <set>
#include <vector>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// A cycle of transactions that wait for each other.
struct Deadlock {
  std::vector<TransactionId> cycle;
  RequestId newest;  ///< Of the requests that form it.
};

/// L9, L10: who waits for whom, worked out from the locks as they are. Changes nothing.
class Waiters {
 public:
  struct Waiter {
    QueuedRequest request;
    Demand demand;
    std::vector<Hold> holds;            ///< That are in its way.
    std::vector<std::size_t> ahead;     ///< The waiters that it may not overtake.
    std::set<TransactionId> awaited;    ///< L10: whom it waits for directly.
    std::set<TransactionId> blockedBy;  ///< L9: the same, and whom the waiters ahead are blocked by.

    bool free() const { return holds.empty() && ahead.empty(); }
  };

  explicit Waiters(Context& context) : context_(context) {}

  /// Appends a request; the result lasts until the next call.
  const Waiter& add(QueuedRequest request, Demand demand);
  const std::vector<Waiter>& all() const { return waiters_; }

  /// One entry for each request ahead of `waiter`.
  std::vector<LockEntry> describeAhead(const Waiter& waiter) const;
  /// One entry for each transaction in the way of `waiter`.
  std::vector<LockEntry> describeWait(const Waiter& waiter) const;
  std::optional<Deadlock> findDeadlock() const;

 private:
  bool mustFollow(const Waiter& later, const Waiter& earlier) const;

  Context& context_;
  std::vector<Waiter> waiters_;
};

}  // namespace tranca::workspace
