#pragma once

#include <cstdint>
#include <vector>

namespace tranca::audit {

/// A transaction of a history, by its place in History::numbers.
using Node = std::uint32_t;
/// Something that is read and written. They count from 0.
using Datum = std::uint32_t;
/// What people call a transaction: the 2 of `r2(x)`.
using Number = std::int64_t;

enum class Action : std::uint8_t {
  read,
  write,
  /// Changes a part of the datum, as a feature's change does to its layer. It conflicts with reads and
  /// writes, but not with another one. Its transaction must commit before anyone else acts.
  writePart,
  commit,
  abort,
};

struct Operation {
  Action action = Action::read;
  Node node = 0;
  Datum datum = 0;  ///< Not of a commit or abort.

  bool ends() const { return action == Action::commit || action == Action::abort; }
};

/// What some transactions did, in the order of time. None acts after its end, and some may have no end.
struct History {
  std::vector<Number> numbers;  ///< Where conflicts leave a choice, a serial order follows this one.
  std::size_t data = 0;         ///< Above every Datum.
  std::vector<Operation> operations;

  /// For each transaction.
  std::vector<bool> aborted() const {
    std::vector<bool> flags(numbers.size());
    for (const Operation& operation : operations) {
      if (operation.action == Action::abort) flags[operation.node] = true;
    }
    return flags;
  }
};

}  // namespace tranca::audit
