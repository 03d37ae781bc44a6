#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/event.hpp"
#include "tranca/versioning/sqlite/database.hpp"
#include "tranca/versioning/stores/version_store.hpp"

namespace tranca::versioning {

/// The log (T10), and the check-ins with their commit numbers (W3). Both only grow.
class EventStore {
 public:
  explicit EventStore(Database& database) : database_(database) {}

  /// Ignores the event's `seq`.
  void append(const Event& event);
  std::vector<Event> after(EventSeq seq, std::size_t limit);
  EventSeq lastEvent();

  CheckInId insertCheckIn(std::optional<CommitNumber> commit, Time time, const UserName& author,
                          TransactionId transaction, const std::string& message);
  CommitNumber lastCommit();
  /// Newest first.
  std::vector<Commit> commitsBefore(CommitNumber number, std::size_t limit);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
