#include "tranca/versioning/stores/version_store.hpp"

#include "tranca/model/error.hpp"
#include "tranca/versioning/stores/archive.hpp"

namespace tranca::versioning {
namespace {

// The statements below spell these out.
static_assert(static_cast<int>(Status::temporary) == 0 && static_cast<int>(Status::effective) == 2 &&
              static_cast<int>(Status::discarded) == 3 && static_cast<int>(Status::removed) == 4 &&
              static_cast<int>(HeldAs::own) == 0);

/// The columns that hold a State.
struct StateColumns {
  explicit StateColumns(const State& state) {
    if (state.content) {
      sha256 = state.content->sha256;
      size = state.content->size;
    }
    // Most files need no archive.
    if (state.attributes != State{}.attributes || !state.components.empty() || state.dataset)
      archive = linearize(state);
  }
  std::optional<Blob> blob() const { return archive.empty() ? std::nullopt : std::optional{Blob{archive}}; }

  std::optional<Digest> sha256;
  std::optional<std::uint64_t> size;
  std::string archive;
};

Placement readPlacement(const Rows& rows) {
  Placement p;
  rows.read(p.id.object, p.id.number, p.workspace, p.status, p.heldAs, p.commit, p.removedIn);
  return p;
}

std::vector<VersionId> readVersionIds(Rows rows) {
  std::vector<VersionId> ids;
  while (rows.next()) ids.push_back({rows.get<ObjectId>(0), rows.get<VersionNumber>(1)});
  return ids;
}

}  // namespace

VersionId VersionStore::newObject() {
  return {ObjectId{database_.insert("INSERT INTO objects (last_number) VALUES (1)")}, VersionNumber{1}};
}

VersionId VersionStore::nextVersion(ObjectId object) {
  database_.run("UPDATE objects SET last_number = last_number + 1 WHERE id = ?", object);
  return {object,
          database_.value<VersionNumber>("SELECT last_number FROM objects WHERE id = ?", object).value()};
}

void VersionStore::insert(const Version& version) {
  const StateColumns state(version.state);
  database_.run(
      "INSERT INTO versions (object, number, workspace, status, held_as, sealed, revision, author, created,"
      " txn, path, sha256, size, state) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
      version.id.object, version.id.number, version.workspace, version.status, version.heldAs, version.sealed,
      version.revision, version.author, version.created, version.transaction, version.state.path.text(),
      state.sha256, state.size, state.blob());
  insertReferences(version.id, version.state.components);
}

void VersionStore::rewrite(const Version& version, const State& before) {
  const StateColumns state(version.state);
  database_.run(
      "UPDATE versions SET revision = ?, author = ?, created = ?, txn = ?, path = ?, sha256 = ?, size = ?,"
      " state = ? WHERE object = ? AND number = ?",
      version.revision, version.author, version.created, version.transaction, version.state.path.text(),
      state.sha256, state.size, state.blob(), version.id.object, version.id.number);
  if (before.components == version.state.components) return;
  eraseReferences(version.id, before.components);
  insertReferences(version.id, version.state.components);
}

void VersionStore::insertReferences(VersionId id, const std::vector<Component>& components) {
  for (const Component& component : components) {
    database_.run("INSERT OR IGNORE INTO refs VALUES (?, ?, ?, ?)", component.object,
                  component.version.value_or(VersionNumber{}), id.object, id.number);
  }
}

void VersionStore::eraseReferences(VersionId id, const std::vector<Component>& components) {
  for (const Component& component : components) {
    database_.run("DELETE FROM refs WHERE part = ? AND pinned = ? AND object = ? AND number = ?",
                  component.object, component.version.value_or(VersionNumber{}), id.object, id.number);
  }
}

void VersionStore::seal(VersionId id) {
  database_.run("UPDATE versions SET sealed = 1 WHERE object = ? AND number = ? AND NOT sealed", id.object,
                id.number);
}

void VersionStore::setStatus(VersionId id, Status status) {
  database_.run("UPDATE versions SET status = ? WHERE object = ? AND number = ?", status, id.object,
                id.number);
}

void VersionStore::discard(VersionId id, Time now) {
  eraseReferences(id, get(id).state.components);
  database_.run("UPDATE versions SET status = 3, discarded = ? WHERE object = ? AND number = ?", now,
                id.object, id.number);
}

void VersionStore::markRemoved(VersionId id, std::optional<CommitNumber> commit) {
  database_.run("UPDATE versions SET status = 4, removed_in = ? WHERE object = ? AND number = ?", commit,
                id.object, id.number);
}

void VersionStore::handOver(VersionId id, WorkspaceId to, HeldAs heldAs) {
  database_.run(
      "UPDATE versions SET workspace = ?1, held_as = ?2, sealed = ?2 = 0, status = iif(status = 4, 4, 0)"
      " WHERE object = ?3 AND number = ?4",
      to, heldAs, id.object, id.number);
}

void VersionStore::move(VersionId id, WorkspaceId to) {
  database_.run("UPDATE versions SET workspace = ? WHERE object = ? AND number = ?", to, id.object,
                id.number);
}

void VersionStore::checkIn(VersionId id, WorkspaceId to, CheckInId checkIn,
                           std::optional<CommitNumber> commit) {
  database_.run(
      "UPDATE versions SET workspace = ?1, checkin = coalesce(checkin, ?2), committed_in = ?3, sealed = 1,"
      " removed_in = iif(status = 4, ?3, NULL), status = iif(status = 4, 4, 2)"
      " WHERE object = ?4 AND number = ?5",
      to, checkIn, commit, id.object, id.number);
}

std::optional<Version> VersionStore::find(VersionId id) {
  Rows rows = database_.query(
      "SELECT workspace, status, held_as, committed_in, removed_in, discarded, sealed, revision, v.author,"
      " created, v.txn, message, path, sha256, size, state FROM versions v"
      " LEFT JOIN checkins c ON c.id = v.checkin WHERE object = ? AND number = ?",
      id.object, id.number);
  if (!rows.next()) return std::nullopt;
  Version v{.id = id};
  std::string path;
  std::optional<Digest> sha256;
  std::uint64_t size = 0;
  std::string_view archive;
  rows.read(v.workspace, v.status, v.heldAs, v.commit, v.removedIn, v.discarded, v.sealed, v.revision,
            v.author, v.created, v.transaction, v.message, path, sha256, size, archive);
  v.state.path = Path::trusted(std::move(path));
  if (sha256) v.state.content = Content{*sha256, size};
  if (!archive.empty()) delinearize(archive, v.state);
  return v;
}

Version VersionStore::get(VersionId id) {
  auto version = find(id);
  if (!version) {
    refuse(ErrorCode::internal, "Version {} of {} is missing. Restore the project from a backup.",
           id.number.value, toString(id.object));
  }
  return std::move(*version);
}

std::string VersionStore::pathOf(VersionId id) {
  return database_
      .value<std::string>("SELECT path FROM versions WHERE object = ? AND number = ?", id.object, id.number)
      .value();
}

std::optional<Placement> VersionStore::placement(VersionId id) {
  Rows rows = database_.query(
      "SELECT object, number, workspace, status, held_as, committed_in, removed_in FROM versions"
      " WHERE object = ? AND number = ?",
      id.object, id.number);
  if (!rows.next()) return std::nullopt;
  return readPlacement(rows);
}

void VersionStore::scan(VersionId from, Direction direction,
                        const std::function<bool(const Placement&)>& visit) {
  constexpr Sql older =
      "SELECT object, number, workspace, status, held_as, committed_in, removed_in FROM versions"
      " WHERE object = ? AND number < ? ORDER BY number DESC";
  constexpr Sql newer =
      "SELECT object, number, workspace, status, held_as, committed_in, removed_in FROM versions"
      " WHERE object = ? AND number > ? ORDER BY number";
  Rows rows = database_.query(direction == Direction::older ? older : newer, from.object, from.number);
  while (rows.next() && visit(readPlacement(rows))) continue;
}

std::vector<VersionId> VersionStore::ownIn(WorkspaceId workspace, ObjectId object) {
  return readVersionIds(database_.query(
      "SELECT object, number FROM versions INDEXED BY unpublished_versions WHERE workspace <> 0"
      " AND workspace = ? AND object = ? AND status < 3 AND held_as = 0 ORDER BY number",
      workspace, object));
}

std::vector<VersionId> VersionStore::liveIn(WorkspaceId workspace) {
  return readVersionIds(database_.query(
      "SELECT object, number FROM versions WHERE workspace <> 0 AND workspace = ? AND status < 3",
      workspace));
}

std::vector<VersionId> VersionStore::discardedIn(WorkspaceId workspace, Time since, VersionId after,
                                                 std::size_t limit) {
  return readVersionIds(database_.query(
      "SELECT object, number FROM versions INDEXED BY unpublished_versions WHERE workspace <> 0"
      " AND workspace = ? AND status = 3 AND discarded >= ? AND (object, number) > (?, ?)"
      " ORDER BY object, number LIMIT ?",
      workspace, since, after.object, after.number, limit));
}

std::vector<Referrer> VersionStore::referrers(ObjectId part) {
  Rows rows = database_.query(
      "SELECT object, number, workspace, status, held_as, committed_in, removed_in, nullif(pinned, 0)"
      " FROM refs JOIN versions USING (object, number) WHERE part = ?",
      part);
  std::vector<Referrer> referrers;
  while (rows.next()) referrers.push_back({readPlacement(rows), rows.get<std::optional<VersionNumber>>(7)});
  return referrers;
}

bool VersionStore::isReferredTo(ObjectId part) {
  return database_.value<int>("SELECT 1 FROM refs WHERE part = ? LIMIT 1", part).has_value();
}

void VersionStore::insertRemoval(const Removal& removal) {
  database_.run("INSERT INTO removals VALUES (?, ?, ?)", removal.version.object, removal.version.number,
                removal.workspace);
}

void VersionStore::eraseRemoval(const Removal& removal) {
  database_.run("DELETE FROM removals WHERE object = ? AND number = ? AND workspace = ?",
                removal.version.object, removal.version.number, removal.workspace);
}

std::vector<Removal> VersionStore::removals(ObjectId object) {
  Rows rows = database_.query("SELECT number, workspace FROM removals WHERE object = ?", object);
  std::vector<Removal> removals;
  while (rows.next()) removals.push_back({{object, rows.get<VersionNumber>(0)}, rows.get<WorkspaceId>(1)});
  return removals;
}

std::vector<WorkspaceId> VersionStore::removers(VersionId id) {
  return database_.column<WorkspaceId>("SELECT workspace FROM removals WHERE object = ? AND number = ?",
                                       id.object, id.number);
}

}  // namespace tranca::versioning
