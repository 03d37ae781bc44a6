#include "tranca/versioning/stores/event_store.hpp"

#include "tranca/versioning/stores/archive.hpp"

namespace tranca::versioning {
namespace {

Event readEvent(const Rows& rows) {
  Event event;
  std::string_view details;
  rows.read(event.seq, event.time, event.type, event.actor, event.transaction, details);
  delinearize(details, event);
  return event;
}

std::vector<Event> readEvents(Rows rows) {
  std::vector<Event> events;
  while (rows.next()) events.push_back(readEvent(rows));
  return events;
}

}  // namespace

void EventStore::append(const Event& event) {
  database_.run("INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?)", event.time, event.type, event.actor,
                event.transaction, Blob{linearize(event)});
}

std::vector<Event> EventStore::after(EventSeq seq, std::size_t limit) {
  return readEvents(database_.query("SELECT * FROM events WHERE seq > ? ORDER BY seq LIMIT ?", seq, limit));
}

void EventStore::scan(const EventScan& wanted, const std::function<bool(Event)>& visit) {
  constexpr Sql oldest =
      "SELECT * FROM events WHERE seq > ?1 AND seq < ?2 AND (?3 = 0 OR (?3 >> type) & 1)"
      " AND (?4 IS NULL OR actor = ?4) AND (?5 IS NULL OR txn = ?5) ORDER BY seq";
  constexpr Sql newest =
      "SELECT * FROM events WHERE seq > ?1 AND seq < ?2 AND (?3 = 0 OR (?3 >> type) & 1)"
      " AND (?4 IS NULL OR actor = ?4) AND (?5 IS NULL OR txn = ?5) ORDER BY seq DESC";
  std::uint64_t types = 0;
  for (const EventType type : wanted.types) types |= std::uint64_t{1} << static_cast<unsigned>(type);
  Rows rows = database_.query(wanted.newestFirst ? newest : oldest, wanted.after, wanted.before, types,
                              wanted.actor, wanted.transaction);
  while (rows.next() && visit(readEvent(rows))) continue;
}

std::vector<Event> EventStore::outcomesOf(TransactionId transaction, std::size_t limit) {
  static_assert(static_cast<int>(EventType::dequeued) == 8 && static_cast<int>(EventType::asked) == 10 &&
                static_cast<int>(EventType::copy) == 11 && static_cast<int>(EventType::loan) == 12 &&
                static_cast<int>(EventType::grant) == 15);
  return readEvents(
      database_.query("SELECT * FROM events INDEXED BY outcomes WHERE type IN (8, 10, 11, 12, 15) AND txn = ?"
                      " ORDER BY seq DESC LIMIT ?",
                      transaction, limit));
}

EventSeq EventStore::lastEvent() {
  return database_.value<EventSeq>("SELECT max(seq) FROM events").value_or(EventSeq{});
}

CheckInId EventStore::insertCheckIn(std::optional<CommitNumber> commit, Time time, const UserName& author,
                                    TransactionId transaction, const std::string& message) {
  return CheckInId{database_.insert(
      "INSERT INTO checkins VALUES (NULL, ?, ?, ?, ?, ?, coalesce((SELECT max(seq) FROM events), 0))", commit,
      time, author, transaction, message)};
}

CommitNumber EventStore::lastCommit() {
  return database_
      .value<CommitNumber>("SELECT max(commit_number) FROM checkins WHERE commit_number IS NOT NULL")
      .value_or(CommitNumber{});
}

std::optional<Event> EventStore::eventOf(CommitNumber commit) {
  const auto after =
      database_.value<EventSeq>("SELECT after_event FROM checkins WHERE commit_number = ?", commit);
  std::optional<Event> found;
  if (!after) return found;
  scan({.after = *after, .before = EventSeq{INT64_MAX}, .types = {EventType::checkin}}, [&](Event event) {
    if (event.commit == commit) found = std::move(event);
    return !found;
  });
  return found;
}

std::vector<CommitNumber> EventStore::commitsOf(TransactionId transaction) {
  // Only a compensation asks, which does not pay for an index that every commit would have to write.
  return database_.column<CommitNumber>(
      "WITH RECURSIVE joined (id) AS (VALUES (?) UNION SELECT t.id FROM transactions t JOIN joined j"
      " ON t.joined_into = j.id) SELECT commit_number FROM checkins WHERE commit_number IS NOT NULL"
      " AND txn IN joined ORDER BY commit_number DESC",
      transaction);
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
