#include "tranca/versioning/gis/changeset_store.hpp"

#include "tranca/versioning/stores/archive.hpp"

namespace tranca::versioning {

ChangesetId ChangesetStore::insert(const Changeset& changeset, std::optional<ChangesetId> like) {
  const Changeset& c = changeset;
  const std::string regions = c.regions.empty() ? "" : linearize(c.regions);
  return ChangesetId{database_.insert(
      "INSERT INTO changesets VALUES (NULL, ?, ?, ?, ?, NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, NULL,"
      " (SELECT checkin FROM changesets WHERE id = ?), nullif(?, x''))",
      c.workspace, c.status, c.heldAs, c.sealed, c.lender, c.began, c.layer, c.object, c.author,
      c.transaction, c.created, c.revised, c.extent, c.loan, like, Blob{regions})};
}

void ChangesetStore::update(const Changeset& changeset) {
  const Changeset& c = changeset;
  database_.run(
      "UPDATE changesets SET workspace = ?, status = ?, held_as = ?, sealed = ?, lender = ?, loan = ?,"
      " created = ?, revised = ?, extent = ?, discarded = ? WHERE id = ?",
      c.workspace, c.status, c.heldAs, c.sealed, c.lender, c.loan, c.created, c.revised, c.extent,
      c.discarded, c.changeset);
}

void ChangesetStore::checkIn(ChangesetId id, WorkspaceId to, CheckInId checkIn,
                             std::optional<CommitNumber> commit) {
  database_.run(
      "UPDATE changesets SET workspace = ?, status = 2, sealed = 1, checkin = coalesce(checkin, ?), "
      "committed_in = ?"
      " WHERE id = ?",
      to, checkIn, commit, id);
}

void ChangesetStore::discard(ChangesetId id, Time now) {
  database_.run("UPDATE changesets SET status = 3, discarded = ? WHERE id = ?", now, id);
}

std::optional<Changeset> ChangesetStore::find(ChangesetId id) {
  Rows rows = database_.query(
      "SELECT workspace, status, held_as, sealed, committed_in, lender, began, layer, object, c.author, "
      "c.txn, created,"
      " revised, extent, loan, discarded, message, regions FROM changesets c"
      " LEFT JOIN checkins ON checkins.id = checkin WHERE c.id = ?",
      id);
  if (!rows.next()) return std::nullopt;
  Changeset c{{id}};
  std::string_view regions;
  rows.read(c.workspace, c.status, c.heldAs, c.sealed, c.commit, c.lender, c.began, c.layer, c.object,
            c.author, c.transaction, c.created, c.revised, c.extent, c.loan, c.discarded, c.message, regions);
  if (!regions.empty()) delinearize(regions, c.regions);
  return c;
}

std::vector<Changeset> ChangesetStore::all(const std::vector<ChangesetId>& ids) {
  std::vector<Changeset> changesets;
  changesets.reserve(ids.size());
  for (const ChangesetId id : ids) changesets.push_back(find(id).value());
  return changesets;
}

std::vector<Changeset> ChangesetStore::pendingOf(ObjectId object) {
  return all(database_.column<ChangesetId>(
      "SELECT id FROM changesets WHERE workspace <> 0 AND status < 3 AND object = ? ORDER BY id", object));
}

std::vector<Changeset> ChangesetStore::pendingIn(WorkspaceId workspace) {
  return all(database_.column<ChangesetId>(
      "SELECT id FROM changesets WHERE workspace <> 0 AND workspace = ? AND status < 3 ORDER BY id",
      workspace));
}

std::vector<ChangesetId> ChangesetStore::published(LayerId layer, CommitNumber after, CommitNumber last) {
  return database_.column<ChangesetId>(
      "SELECT id FROM changesets WHERE workspace = 0 AND layer = ? AND committed_in > ? AND committed_in <= "
      "?",
      layer, after, last);
}

std::optional<Box> ChangesetStore::publishedExtent(LayerId layer, CommitNumber last) {
  Rows rows = database_.query(
      "SELECT extent FROM changesets WHERE workspace = 0 AND layer = ? AND committed_in <= ?", layer, last);
  std::optional<Box> extent;
  while (rows.next()) extent = around(extent, rows.get<std::optional<Box>>(0));
  return extent;
}

std::vector<Changeset> ChangesetStore::discardedIn(WorkspaceId workspace, Time since, ChangesetId after,
                                                   std::size_t limit) {
  return all(database_.column<ChangesetId>(
      "SELECT id FROM changesets c WHERE workspace <> 0 AND workspace = ? AND discarded >= ? AND id > ?"
      " AND EXISTS (SELECT 1 FROM features WHERE changeset = c.id AND NOT gone) ORDER BY id LIMIT ?",
      workspace, since, after, limit));
}

}  // namespace tranca::versioning
