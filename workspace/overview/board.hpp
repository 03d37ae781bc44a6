#pragma once

#include <optional>
#include <vector>

#include "tranca/model/page.hpp"
#include "tranca/model/transaction.hpp"
#include "tranca/workspace/access.hpp"
#include "tranca/workspace/request/hierarchy.hpp"

namespace tranca::workspace {

/// How one active transaction stands. Every member may see it: of the changes it has only their number (A3).
struct BoardEntry {
  TransactionRecord transaction;
  std::size_t locks = 0;        ///< The objects and regions that it itself holds.
  std::vector<LockEntry> held;  ///< The first few of those.
  std::size_t changes = 0;      ///< The objects with changes that are not checked in.
  std::vector<Loan> loans;      ///< Given and taken.
  std::optional<QueuedRequest> waiting;
  std::size_t committedChildren = 0;
  std::size_t abortedChildren = 0;
  bool readable = false;  ///< Whether the caller may read its workspace.
  bool mayAbort = false;
};

/// The active transactions, each after its parent.
Page<BoardEntry> readBoard(Hierarchy& hierarchy, Access& access, const PageRequest& page);

}  // namespace tranca::workspace
