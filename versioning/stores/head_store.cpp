#include "tranca/versioning/stores/head_store.hpp"

namespace tranca::versioning {
namespace {

Head readHead(const Rows& rows) {
  Head h;
  rows.read(h.version.object, h.version.number, h.key, h.assembly, h.workspace, h.heldAs, h.counts, h.loan);
  return h;
}

std::vector<Head> readHeads(Rows rows) {
  std::vector<Head> heads;
  while (rows.next()) heads.push_back(readHead(rows));
  return heads;
}

std::optional<Head> readOneHead(Rows rows) {
  if (!rows.next()) return std::nullopt;
  return readHead(rows);
}

}  // namespace

Head Head::of(const Version& version, WorkspaceId workspace) {
  return {.version = version.id,
          .workspace = workspace,
          .key = version.deleted ? std::nullopt : std::optional{version.state.path.key()},
          .assembly = !version.state.components.empty()};
}

void HeadStore::put(const Head& head) {
  database_.run(
      "INSERT OR REPLACE INTO heads (object, number, path_key, assembly, workspace, held_as, counts, loan)"
      " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
      head.object(), head.version.number, head.key, head.assembly, head.workspace, head.heldAs, head.counts,
      head.loan);
}

void HeadStore::publish(const Head& head, CommitNumber commit) {
  database_.run(
      "INSERT INTO past_heads (object, until, since, number, path_key, assembly)"
      " SELECT object, ?, since, number, path_key, assembly FROM heads WHERE object = ? AND workspace = 0",
      commit, head.object());
  database_.run(
      "INSERT OR REPLACE INTO heads (object, number, path_key, assembly, workspace, held_as, counts, since)"
      " VALUES (?, ?, ?, ?, 0, 0, 1, ?)",
      head.object(), head.version.number, head.key, head.assembly, commit);
}

void HeadStore::erase(const Head& head) {
  database_.run("DELETE FROM heads WHERE object = ? AND workspace = ? AND held_as = ?", head.object(),
                head.workspace, head.heldAs);
}

std::vector<Head> HeadStore::of(ObjectId object) {
  return readHeads(
      database_.query("SELECT object, number, path_key, assembly, workspace, held_as, counts, loan FROM heads"
                      " WHERE object = ?",
                      object));
}

std::optional<Head> HeadStore::find(ObjectId object, WorkspaceId workspace) {
  return readOneHead(
      database_.query("SELECT object, number, path_key, assembly, workspace, held_as, counts, loan FROM heads"
                      " WHERE object = ? AND workspace = ? AND held_as = 0",
                      object, workspace));
}

std::vector<Head> HeadStore::changesIn(WorkspaceId workspace) {
  return readHeads(
      database_.query("SELECT object, number, path_key, assembly, workspace, held_as, counts, loan FROM heads"
                      " WHERE workspace <> 0 AND workspace = ? AND held_as = 0 ORDER BY object",
                      workspace));
}

std::vector<Head> HeadStore::overlaysIn(WorkspaceId workspace) {
  return readHeads(
      database_.query("SELECT object, number, path_key, assembly, workspace, held_as, counts, loan FROM heads"
                      " WHERE workspace <> 0 AND workspace = ? AND held_as <> 0 ORDER BY object",
                      workspace));
}

std::size_t HeadStore::countChangesIn(WorkspaceId workspace) {
  return database_
      .value<std::size_t>("SELECT count(*) FROM heads WHERE workspace <> 0 AND workspace = ? AND held_as = 0",
                          workspace)
      .value();
}

std::optional<Head> HeadStore::publicAt(ObjectId object, CommitNumber commit) {
  return readOneHead(database_.query(
      "SELECT object, number, path_key, assembly, 0, 0, 1, NULL FROM heads"
      " WHERE object = ?1 AND workspace = 0 AND since <= ?2 UNION ALL"
      " SELECT object, number, path_key, assembly, 0, 0, 1, NULL FROM"
      " (SELECT * FROM past_heads WHERE object = ?1 AND until > ?2 ORDER BY until LIMIT 1) WHERE since <= ?2",
      object, commit));
}

void HeadStore::scan(const PathPosition& first, const Visitor& visit) {
  Rows rows = database_.query(
      "SELECT object, number, path_key, assembly, workspace, held_as, counts, loan FROM heads"
      " WHERE path_key >= ?1 AND (path_key > ?1 OR object >= ?2) ORDER BY path_key, object",
      first.key, first.object);
  while (rows.next() && visit(readHead(rows))) continue;
}

void HeadStore::scanAt(const PathPosition& first, CommitNumber commit, const Visitor& visit) {
  Rows rows = database_.query(
      "SELECT object, number, path_key, assembly, 0, 0, 1, NULL FROM heads"
      " WHERE path_key >= ?1 AND (path_key > ?1 OR object >= ?2) AND +workspace = 0 AND since <= ?3 UNION ALL"
      " SELECT object, number, path_key, assembly, 0, 0, 1, NULL FROM past_heads"
      " WHERE path_key >= ?1 AND (path_key > ?1 OR object >= ?2) AND since <= ?3 AND until > ?3"
      " ORDER BY 3, 1",
      first.key, first.object, commit);
  while (rows.next() && visit(readHead(rows))) continue;
}

}  // namespace tranca::versioning
