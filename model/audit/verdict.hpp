#pragma once

#include "tranca/model/audit/precedence.hpp"

namespace tranca::audit {

/// H3: a read or write of what another transaction had written and not yet committed.
struct DirtyAccess {
  Node node = 0;
  Node writer = 0;
  Datum datum = 0;
  std::size_t write = 0;       ///< The place of the writer's operation in the history.
  bool unrecoverable = false;  ///< A read whose transaction committed while the writer had not.
};

/// H1-H3: the classes that a history is in, with the evidence.
struct Verdict {
  std::optional<std::vector<Node>> serialOrder;
  std::vector<Node> cycle;                     ///< Empty if there is a serial order.
  std::optional<bool> viewSerializable;        ///< Absent if there is a cycle and the history is too large.
  std::optional<std::vector<Node>> viewOrder;  ///< Only where there is a cycle.
  // Each pair of transactions comes once for a datum.
  std::vector<DirtyAccess> dirtyReads;
  std::vector<DirtyAccess> dirtyWrites;

  bool conflictSerializable() const { return serialOrder.has_value(); }
  bool recoverable() const;
  bool cascadeless() const { return dirtyReads.empty(); }
  bool strict() const { return dirtyReads.empty() && dirtyWrites.empty(); }
};

/// `graph` is that of `history`.
Verdict classify(const History& history, const PrecedenceGraph& graph);

/// What people call these transactions.
std::vector<Number> numbersOf(const History& history, const std::vector<Node>& nodes);

}  // namespace tranca::audit
