#pragma once

#include <variant>
#include <vector>

#include "tranca/model/page.hpp"
#include "tranca/workspace/access.hpp"
#include "tranca/workspace/overview/remedies.hpp"

namespace tranca::workspace {

/// X2: someone wants work that the caller's transactions still refuse.
struct RefusedRequest {
  Event event;
  UserName requester;
  std::vector<Remedy> remedies;
};

struct OpenLoan {
  Loan loan;
  bool lent = false;  ///< By the caller, who is otherwise the borrower.
};

struct GrantedWait {
  Event event;
};

using InboxEntry = std::variant<RefusedRequest, OpenLoan, GrantedWait>;

/// What concerns the actor's active transactions, newest first. Nothing is stored for it: an entry leaves
/// when its cause does.
Page<InboxEntry> readInbox(Hierarchy& hierarchy, Access& access, const PageRequest& page);

}  // namespace tranca::workspace
