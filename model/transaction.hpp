#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/error.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/lock_mode.hpp"
#include "tranca/model/names.hpp"
#include "tranca/model/time.hpp"

namespace tranca {

enum class TransactionState { active, committed, aborted };
constexpr auto namesOf(TransactionState /*tag*/) { return words("active", "committed", "aborted"); }

/// T5
enum class Rule { all, majority, any };
constexpr auto namesOf(Rule /*tag*/) { return words("all", "majority", "any"); }

/// T7
enum class Phase { growing, shrinking };

/// What is stored of a transaction. Its behaviour is in the class of its kind.
struct TransactionRecord {
  TransactionId id;
  std::string kind;  ///< Text and no enum, since a program can add kinds.
  TransactionState state = TransactionState::active;
  std::optional<TransactionId> parent;
  UserName owner;
  std::string title;
  bool shared = false;  ///< Has members and children, as a group does.
  std::vector<UserName> members;
  Permits permits;                         ///< X2: the defaults.
  Permits permitsInside = Permits::all();  ///< X2
  Phase phase = Phase::growing;
  Time began;
  std::optional<Time> ended;
  std::optional<TransactionId> joinedInto;  ///< S2: it counts as committed, and its work goes on there.

  WorkspaceId workspace() const { return workspaceOf(id); }
  bool active() const { return state == TransactionState::active; }
};

/// Absent fields match every transaction.
struct TransactionFilter {
  std::optional<TransactionState> state;
  std::optional<UserName> owner;
  std::optional<TransactionId> parent;
};

enum class RequestState { waiting, granted, cancelled, expired, failed };
constexpr auto namesOf(RequestState /*tag*/) {
  return words("waiting", "granted", "cancelled", "expired", "failed");
}

/// L9: a check-out that had to wait.
struct QueuedRequest {
  RequestId id;
  TransactionId transaction;
  RequestState state = RequestState::waiting;
  Time since;
  std::optional<Time> expires;
  std::vector<Item> items;
  std::vector<LockEntry> waitingFor;  ///< While waiting: one entry for each transaction in its way.
  std::vector<GrantedItem> granted;   ///< Once granted.
  std::optional<ErrorCode> code;      ///< Once failed,
  std::string detail;                 ///< with the reason.
};

enum class LoanState { active, returned, expired };
constexpr auto namesOf(LoanState /*tag*/) { return words("active", "returned", "expired"); }

/// One object of a loan, and the lender's state of it when the loan began.
struct LentObject {
  VersionId version;
  std::int64_t revision = 0;
  std::string path;
  std::vector<Region> regions;  ///< G8: unless empty, only these parts of a dataset are lent.
};

/// X5
struct Loan {
  LoanId id;
  TransactionId lender;
  TransactionId borrower;
  LoanState state = LoanState::active;
  Time since;
  Time expires;
  std::vector<LentObject> objects;
};

}  // namespace tranca
