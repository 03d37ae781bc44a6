#pragma once

namespace tranca::versioning {

inline constexpr const char* steeringTables = R"sql(
CREATE TABLE review_policies (workspace INTEGER PRIMARY KEY, policy BLOB NOT NULL) STRICT;
CREATE TABLE proposals (
  id INTEGER PRIMARY KEY, txn INTEGER NOT NULL, target INTEGER NOT NULL, state INTEGER NOT NULL,
  round INTEGER NOT NULL, proposed INTEGER NOT NULL, committed_in INTEGER, message TEXT NOT NULL,
  details BLOB NOT NULL) STRICT;
CREATE UNIQUE INDEX open_proposals ON proposals (txn) WHERE state = 0;
CREATE TABLE comments (
  id INTEGER PRIMARY KEY, author TEXT NOT NULL, time INTEGER NOT NULL, round INTEGER NOT NULL, object INTEGER,
  text TEXT NOT NULL, proposal INTEGER NOT NULL) STRICT;
CREATE INDEX comments_by_proposal ON comments (proposal);

CREATE TABLE savepoints (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL, created INTEGER NOT NULL, txn INTEGER NOT NULL,
  work BLOB NOT NULL) STRICT;
CREATE INDEX savepoints_by_transaction ON savepoints (txn);
)sql";

}  // namespace tranca::versioning
