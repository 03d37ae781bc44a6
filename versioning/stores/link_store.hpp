#pragma once

#include <optional>
#include <vector>

#include "tranca/model/version.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

struct StoredLink {
  Link link;
  std::optional<CommitNumber> commit;  ///< That made it public.
  std::optional<CommitNumber> removedIn;
};

/// Equivalence links, and their removals by workspaces below the one where they live.
class LinkStore {
 public:
  explicit LinkStore(Database& database) : database_(database) {}

  LinkId insert(const Link& link);
  void move(LinkId id, WorkspaceId to, std::optional<CommitNumber> commit);
  /// For a link outside public; a public one is kept for reads at earlier commits.
  void erase(LinkId id);
  void markRemoved(LinkId id, CommitNumber commit);

  std::optional<StoredLink> find(LinkId id);
  std::vector<StoredLink> list(LinkId after, std::size_t limit);
  std::vector<StoredLink> touching(ObjectId object);
  /// Not for public.
  std::vector<StoredLink> in(WorkspaceId workspace);

  void insertRemoval(LinkId id, WorkspaceId workspace);
  void eraseRemoval(LinkId id, WorkspaceId workspace);
  std::vector<LinkId> removalsIn(WorkspaceId workspace);
  std::vector<WorkspaceId> removers(LinkId id);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
