#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/event.hpp"
#include "tranca/versioning/sqlite/database.hpp"
#include "tranca/versioning/stores/version_store.hpp"

namespace tranca::versioning {

/// A stretch of the log, and what to pick from it. Absent fields match every event.
struct EventScan {
  EventSeq after;
  EventSeq before;
  bool newestFirst = false;
  std::vector<EventType> types;
  std::optional<UserName> actor;
  std::optional<TransactionId> transaction;
};

/// The log (T10), and the check-ins with their commit numbers (W3). Both only grow.
class EventStore {
 public:
  explicit EventStore(Database& database) : database_(database) {}

  /// Ignores the event's `seq`.
  void append(const Event& event);
  std::vector<Event> after(EventSeq seq, std::size_t limit);
  /// Visits the events while `visit` returns true.
  void scan(const EventScan& wanted, const std::function<bool(Event)>& visit);
  /// The transaction's ended waits, and its copies, loans and grants, refused or not. Newest first.
  std::vector<Event> outcomesOf(TransactionId transaction, std::size_t limit);
  EventSeq lastEvent();

  CheckInId insertCheckIn(std::optional<CommitNumber> commit, Time time, const UserName& author,
                          TransactionId transaction, const std::string& message);
  CommitNumber lastCommit();
  /// The check-in that made a commit.
  std::optional<Event> eventOf(CommitNumber commit);
  /// Those of the transaction and of all that were joined into it, newest first.
  std::vector<CommitNumber> commitsOf(TransactionId transaction);
  /// Newest first.
  std::vector<Commit> commitsBefore(CommitNumber number, std::size_t limit);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
