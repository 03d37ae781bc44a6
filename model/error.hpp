#pragma once

#include <fmt/core.h>

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "tranca/model/ids.hpp"
#include "tranca/model/lock_mode.hpp"
#include "tranca/model/names.hpp"

namespace tranca {

enum class ErrorCode {
  invalidRequest,
  invalidPath,
  unauthenticated,
  forbidden,
  notFound,
  preconditionFailed,
  tooLarge,
  rateLimited,
  overloaded,
  storageFull,
  alreadyExists,
  pathTaken,
  wrongKind,
  notActive,
  dependency,
  childrenActive,
  ruleNotMet,
  shrinkingPhase,
  lockConflict,
  staleVersion,
  lockRequired,
  deadlock,
  notHeld,
  notPermitted,
  loanExpired,
  onLoan,
  loanOutstanding,
  cycle,
  inUse,
  reviewRequired,
  internal,  ///< No refusal: damage or a fault of the program.
};

constexpr auto namesOf(ErrorCode /*tag*/) {
  return words("invalid_request", "invalid_path", "unauthenticated", "forbidden", "not_found",
               "precondition_failed", "too_large", "rate_limited", "overloaded", "storage_full",
               "already_exists", "path_taken", "wrong_kind", "not_active", "dependency", "children_active",
               "rule_not_met", "shrinking_phase", "lock_conflict", "stale_version", "lock_required",
               "deadlock", "not_held", "not_permitted", "loan_expired", "on_loan", "loan_outstanding",
               "cycle", "in_use", "review_required", "internal");
}

/// What a program needs to act on a refusal. Lists that do not apply are empty.
struct Facts {
  std::vector<ObjectId> objects;
  std::vector<LockEntry> conflicts;
  std::vector<TransactionId> transactions;
  std::vector<std::string> cycle;        ///< Ids of objects (`cycle`) or of transactions (`deadlock`).
  std::optional<std::size_t> operation;  ///< Of several writes to features, the one that was refused.
};

/// A refusal or failure. `what()` is a sentence for a person: the cause, then the next step.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& detail, Facts facts = {})
      : std::runtime_error(detail), code_(code), facts_(std::move(facts)) {}

  ErrorCode code() const { return code_; }
  const Facts& facts() const { return facts_; }

 private:
  ErrorCode code_;
  Facts facts_;
};

template <class... Args>
[[noreturn]] void refuse(ErrorCode code, fmt::format_string<Args...> detail, Args&&... args) {
  throw Error(code, fmt::format(detail, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void refuse(ErrorCode code, Facts facts, fmt::format_string<Args...> detail, Args&&... args) {
  throw Error(code, fmt::format(detail, std::forward<Args>(args)...), std::move(facts));
}

}  // namespace tranca
