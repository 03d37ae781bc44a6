#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/ids.hpp"
#include "tranca/model/lock_mode.hpp"
#include "tranca/model/names.hpp"
#include "tranca/model/time.hpp"
#include "tranca/model/version.hpp"

namespace tranca {

enum class EventType {
  begin,
  amend,
  checkout,
  release,
  checkin,
  commit,
  abort,
  queued,
  dequeued,
  permit,
  asked,
  copy,
  loan,
  loanReturn,
  loanExpired,
  grant,
  releaseWithdrawn,
  baseline,
  environment,
  reviewPolicy,
  propose,
  withdraw,
  approve,
  comment,
  split,
  join,
  savepoint,
  rollback,
  revert,
};

constexpr auto namesOf(EventType /*tag*/) {
  return words("begin", "amend", "checkout", "release", "checkin", "commit", "abort", "queued", "dequeued",
               "permit", "asked", "copy", "loan", "return", "loan_expired", "grant", "release_withdrawn",
               "baseline", "environment", "review_policy", "propose", "withdraw", "approve", "comment",
               "split", "join", "savepoint", "rollback", "revert");
}

/// T10: one entry of a project's log. Fields that a type does not use are empty.
struct Event {
  EventSeq seq;
  Time time;
  EventType type = EventType::begin;
  std::optional<UserName> actor;  ///< Absent where the clock acted.
  TransactionId transaction;      ///< 0 for what concerns the project as a whole.

  /// Words and ids by name, such as `kind`, `rule` or `holder`.
  std::map<std::string, std::string> facts;
  std::vector<GrantedItem> items;  ///< What a check-out named.
  std::vector<ObjectId> objects;   ///< All the objects concerned.
  std::vector<std::string> paths;  ///< Of the first few of those, for people.
  std::vector<ObjectId> kept;      ///< The locks that a check-in kept.
  std::optional<CommitNumber> commit;

  // Shown only to those who may read one of the `confidants`, if there are any.
  std::vector<MovedVersion> versions;
  std::optional<std::string> message;

  std::vector<WorkspaceId> confidants;
  bool secret = false;  ///< Nobody but the confidants' readers sees the event at all.
};

}  // namespace tranca
