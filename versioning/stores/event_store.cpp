#include "tranca/versioning/stores/event_store.hpp"

#include "tranca/versioning/stores/archive.hpp"

namespace tranca::versioning {

void EventStore::append(const Event& event) {
  database_.run("INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?)", event.time, event.type, event.actor,
                event.transaction, Blob{linearize(event)});
}

std::vector<Event> EventStore::after(EventSeq seq, std::size_t limit) {
  Rows rows = database_.query("SELECT * FROM events WHERE seq > ? ORDER BY seq LIMIT ?", seq, limit);
  std::vector<Event> events;
  while (rows.next()) {
    Event& event = events.emplace_back();
    std::string_view details;
    rows.read(event.seq, event.time, event.type, event.actor, event.transaction, details);
    delinearize(details, event);
  }
  return events;
}

EventSeq EventStore::lastEvent() {
  return database_.value<EventSeq>("SELECT max(seq) FROM events").value_or(EventSeq{});
}

CheckInId EventStore::insertCheckIn(std::optional<CommitNumber> commit, Time time, const UserName& author,
                                    TransactionId transaction, const std::string& message) {
  return CheckInId{database_.insert("INSERT INTO checkins VALUES (NULL, ?, ?, ?, ?, ?)", commit, time, author,
                                    transaction, message)};
}

CommitNumber EventStore::lastCommit() {
  return database_
      .value<CommitNumber>("SELECT max(commit_number) FROM checkins WHERE commit_number IS NOT NULL")
      .value_or(CommitNumber{});
}

std::vector<Commit> EventStore::commitsBefore(CommitNumber number, std::size_t limit) {
  Rows rows = database_.query(
      "SELECT commit_number, time, author, txn, message FROM checkins WHERE commit_number < ?"
      " ORDER BY commit_number DESC LIMIT ?",
      number, limit);
  std::vector<Commit> commits;
  while (rows.next()) {
    Commit& commit = commits.emplace_back();
    rows.read(commit.number, commit.time, commit.author, commit.transaction, commit.message);
  }
  return commits;
}

}  // namespace tranca::versioning
