#include "tranca/versioning/project_schema.hpp"

#include "tranca/versioning/answers.hpp"
#include "tranca/versioning/configuration/tables.hpp"
#include "tranca/versioning/content/content_index.hpp"
#include "tranca/versioning/gis/tables.hpp"
#include "tranca/versioning/steering/tables.hpp"
#include "tranca/versioning/upkeep/tables.hpp"
#include "tranca/versioning/webhooks/webhook_store.hpp"

namespace tranca::versioning {
namespace {

// Times are milliseconds since 1970, enums have their numbers from model/, and workspace 0 is public.
constexpr const char* transactionTables = R"sql(
CREATE TABLE transactions (
  id INTEGER PRIMARY KEY, kind TEXT NOT NULL, state INTEGER NOT NULL, parent INTEGER, owner TEXT NOT NULL,
  title TEXT NOT NULL, shared INTEGER NOT NULL, permits INTEGER NOT NULL, permits_inside INTEGER NOT NULL,
  phase INTEGER NOT NULL, began INTEGER NOT NULL, ended INTEGER, joined_into INTEGER) STRICT;
CREATE INDEX joined_transactions ON transactions (joined_into) WHERE joined_into IS NOT NULL;
CREATE INDEX transactions_by_parent ON transactions (parent, state) WHERE parent IS NOT NULL;
CREATE INDEX groups_by_parent ON transactions (parent) WHERE shared;
CREATE INDEX active_transactions ON transactions (id) WHERE state = 0;
CREATE TABLE members (
  txn INTEGER NOT NULL, name TEXT NOT NULL, PRIMARY KEY (txn, name)) STRICT, WITHOUT ROWID;

CREATE TABLE locks (
  id INTEGER PRIMARY KEY, holder INTEGER NOT NULL, basis INTEGER NOT NULL, mode INTEGER NOT NULL,
  permits INTEGER, since INTEGER NOT NULL, root INTEGER, cover BLOB NOT NULL) STRICT;
CREATE INDEX locks_by_holder ON locks (holder);
-- The covers once more, to be found from the object. Each byte of places is an id less 256 times the block.
CREATE TABLE lock_blocks (
  block INTEGER NOT NULL, lock INTEGER NOT NULL, places BLOB NOT NULL,
  PRIMARY KEY (block, lock)) STRICT, WITHOUT ROWID;

CREATE TABLE requests (
  id INTEGER PRIMARY KEY, txn INTEGER NOT NULL, state INTEGER NOT NULL, since INTEGER NOT NULL,
  expires INTEGER, details BLOB NOT NULL) STRICT;
CREATE INDEX requests_by_transaction ON requests (txn);
CREATE INDEX waiting_requests ON requests (id, expires) WHERE state = 0;

CREATE TABLE loans (
  id INTEGER PRIMARY KEY, lender INTEGER NOT NULL, borrower INTEGER NOT NULL, state INTEGER NOT NULL,
  since INTEGER NOT NULL, expires INTEGER NOT NULL, objects BLOB NOT NULL) STRICT;
CREATE INDEX loans_by_lender ON loans (lender) WHERE state = 0;
CREATE INDEX loans_by_borrower ON loans (borrower) WHERE state = 0;
CREATE INDEX loans_by_expiry ON loans (expires) WHERE state = 0;
)sql";

constexpr const char* versionTables = R"sql(
CREATE TABLE objects (id INTEGER PRIMARY KEY, last_number INTEGER NOT NULL) STRICT;

CREATE TABLE versions (
  object INTEGER NOT NULL, number INTEGER NOT NULL, workspace INTEGER NOT NULL, status INTEGER NOT NULL,
  held_as INTEGER NOT NULL, committed_in INTEGER, removed_in INTEGER, discarded INTEGER,
  sealed INTEGER NOT NULL, revision INTEGER NOT NULL, author TEXT NOT NULL, created INTEGER NOT NULL,
  txn INTEGER NOT NULL, checkin INTEGER, path TEXT NOT NULL, sha256 BLOB, size INTEGER, state BLOB) STRICT;
CREATE UNIQUE INDEX versions_by_number ON versions (object, number);
CREATE INDEX unpublished_versions ON versions (workspace, object, number) WHERE workspace <> 0;

-- The components in versions.state once more, to be found from the part. pinned is 0 if dynamic.
CREATE TABLE refs (
  part INTEGER NOT NULL, pinned INTEGER NOT NULL, object INTEGER NOT NULL, number INTEGER NOT NULL,
  PRIMARY KEY (part, pinned, object, number)) STRICT, WITHOUT ROWID;

-- Versions that a workspace has taken out of the history, until that is checked in to where they live.
CREATE TABLE removals (
  object INTEGER NOT NULL, number INTEGER NOT NULL, workspace INTEGER NOT NULL,
  PRIMARY KEY (object, number, workspace)) STRICT, WITHOUT ROWID;

-- The current version of each object that a workspace changed. path_key is NULL if it is deleted.
CREATE TABLE heads (
  object INTEGER NOT NULL, workspace INTEGER NOT NULL, held_as INTEGER NOT NULL, number INTEGER NOT NULL,
  path_key TEXT, assembly INTEGER NOT NULL, counts INTEGER NOT NULL, loan INTEGER, since INTEGER,
  PRIMARY KEY (object, workspace, held_as)) STRICT, WITHOUT ROWID;
CREATE INDEX heads_by_path ON heads (path_key, object) WHERE path_key IS NOT NULL;
CREATE INDEX unpublished_heads ON heads (workspace, object) WHERE workspace <> 0;

-- Public heads that were replaced: each was current from commit `since` up to, not including, `until`.
CREATE TABLE past_heads (
  object INTEGER NOT NULL, until INTEGER NOT NULL, since INTEGER NOT NULL, number INTEGER NOT NULL,
  path_key TEXT, assembly INTEGER NOT NULL, PRIMARY KEY (object, until)) STRICT, WITHOUT ROWID;
CREATE INDEX past_heads_by_path ON past_heads (path_key, object, until, since) WHERE path_key IS NOT NULL;

CREATE TABLE links (
  id INTEGER PRIMARY KEY AUTOINCREMENT, a_object INTEGER NOT NULL, a_number INTEGER NOT NULL,
  b_object INTEGER NOT NULL, b_number INTEGER NOT NULL, workspace INTEGER NOT NULL, committed_in INTEGER,
  removed_in INTEGER) STRICT;
CREATE INDEX links_by_a ON links (a_object);
CREATE INDEX links_by_b ON links (b_object);
CREATE INDEX unpublished_links ON links (workspace) WHERE workspace <> 0;
CREATE TABLE link_removals (
  link INTEGER NOT NULL, workspace INTEGER NOT NULL, PRIMARY KEY (link, workspace)) STRICT, WITHOUT ROWID;
CREATE INDEX link_removals_by_workspace ON link_removals (workspace);
)sql";

constexpr const char* logTables = R"sql(
-- Every check-in that moved something; commit_number is set for those to public.
CREATE TABLE checkins (
  id INTEGER PRIMARY KEY, commit_number INTEGER, time INTEGER NOT NULL, author TEXT NOT NULL,
  txn INTEGER NOT NULL, message TEXT NOT NULL, after_event INTEGER NOT NULL) STRICT;
CREATE UNIQUE INDEX commits ON checkins (commit_number) WHERE commit_number IS NOT NULL;

CREATE TABLE events (
  seq INTEGER PRIMARY KEY, time INTEGER NOT NULL, type INTEGER NOT NULL, actor TEXT, txn INTEGER NOT NULL,
  details BLOB NOT NULL) STRICT;
-- What became of each transaction's waits and of its requests for others' work, for the inbox.
CREATE INDEX outcomes ON events (txn) WHERE type IN (8, 10, 11, 12, 15);
)sql";

constexpr std::int32_t projectApplicationId = 0x54524350;  // "TRCP"

}  // namespace

const Schema& projectSchema() {
  static const Schema schema{
      "project database",
      projectApplicationId,
      {std::string(transactionTables) + versionTables + gisTables + logTables + contentTables + answerTables +
       configurationTables + steeringTables + upkeepTables + webhookTables}};
  return schema;
}

}  // namespace tranca::versioning
