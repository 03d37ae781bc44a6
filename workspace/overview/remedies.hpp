#pragma once

#include <vector>

#include "tranca/model/event.hpp"
#include "tranca/workspace/locks/holders.hpp"

namespace tranca::workspace {

/// One call by which a transaction's owner stops refusing an operation (X2).
struct Remedy {
  TransactionId transaction;
  std::vector<Target> items;  ///< What to add the permit to. If there are none, amend the transaction:
  bool inside = false;        ///< its `permitsInside`, or else its default permits,
  Permits value;              ///< to this.
};

/// What `owner` has to do now, so that their transactions permit what an `asked` event was refused. Nothing
/// if they do already, or the holder no longer has it. `holders` must know the locks on the event's objects.
std::vector<Remedy> remediesFor(Hierarchy& hierarchy, Holders& holders, const Event& asked,
                                const UserName& owner);

}  // namespace tranca::workspace
