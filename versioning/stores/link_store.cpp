#include "tranca/versioning/stores/link_store.hpp"

namespace tranca::versioning {
namespace {

std::vector<StoredLink> readLinks(Rows rows) {
  std::vector<StoredLink> links;
  while (rows.next()) {
    auto& [link, commit, removedIn] = links.emplace_back();
    rows.read(link.id, link.a.object, link.a.number, link.b.object, link.b.number, link.workspace, commit,
              removedIn);
  }
  return links;
}

}  // namespace

LinkId LinkStore::insert(const Link& link) {
  return LinkId{database_.insert(
      "INSERT INTO links (a_object, a_number, b_object, b_number, workspace) VALUES (?, ?, ?, ?, ?)",
      link.a.object, link.a.number, link.b.object, link.b.number, link.workspace)};
}

void LinkStore::move(LinkId id, WorkspaceId to, std::optional<CommitNumber> commit) {
  database_.run("UPDATE links SET workspace = ?, committed_in = ? WHERE id = ?", to, commit, id);
}

void LinkStore::erase(LinkId id) {
  database_.run("DELETE FROM links WHERE id = ?", id);
  database_.run("DELETE FROM link_removals WHERE link = ?", id);
}

void LinkStore::markRemoved(LinkId id, CommitNumber commit) {
  database_.run("UPDATE links SET removed_in = ? WHERE id = ?", commit, id);
  database_.run("DELETE FROM link_removals WHERE link = ?", id);
}

std::optional<StoredLink> LinkStore::find(LinkId id) {
  const auto links = readLinks(database_.query("SELECT * FROM links WHERE id = ?", id));
  if (links.empty()) return std::nullopt;
  return links.front();
}

std::vector<StoredLink> LinkStore::list(LinkId after, std::size_t limit) {
  return readLinks(database_.query("SELECT * FROM links WHERE id > ? ORDER BY id LIMIT ?", after, limit));
}

std::vector<StoredLink> LinkStore::touching(ObjectId object) {
  return readLinks(database_.query("SELECT * FROM links WHERE a_object = ?1 OR b_object = ?1", object));
}

std::vector<StoredLink> LinkStore::in(WorkspaceId workspace) {
  return readLinks(database_.query("SELECT * FROM links WHERE workspace <> 0 AND workspace = ?", workspace));
}

void LinkStore::insertRemoval(LinkId id, WorkspaceId workspace) {
  database_.run("INSERT OR IGNORE INTO link_removals VALUES (?, ?)", id, workspace);
}

void LinkStore::eraseRemoval(LinkId id, WorkspaceId workspace) {
  database_.run("DELETE FROM link_removals WHERE link = ? AND workspace = ?", id, workspace);
}

std::vector<LinkId> LinkStore::removalsIn(WorkspaceId workspace) {
  return database_.column<LinkId>("SELECT link FROM link_removals WHERE workspace = ?", workspace);
}

std::vector<WorkspaceId> LinkStore::removers(LinkId id) {
  return database_.column<WorkspaceId>("SELECT workspace FROM link_removals WHERE link = ?", id);
}

}  // namespace tranca::versioning
