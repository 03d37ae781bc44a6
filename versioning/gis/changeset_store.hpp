#pragma once

#include "tranca/versioning/gis/records.hpp"
#include "tranca/versioning/sqlite/database.hpp"
#include "tranca/versioning/stores/version_store.hpp"

namespace tranca::versioning {

class ChangesetStore {
 public:
  explicit ChangesetStore(Database& database) : database_(database) {}

  /// Ignores the id, and returns the new one. It takes the check-in message of `like`, if that is given.
  ChangesetId insert(const Changeset& changeset, std::optional<ChangesetId> like = std::nullopt);
  /// Stores where it is and what its writes change.
  void update(const Changeset& changeset);
  /// Moves it up. It becomes effective, and keeps an earlier message.
  void checkIn(ChangesetId id, WorkspaceId to, CheckInId checkIn, std::optional<CommitNumber> commit);
  /// T9
  void discard(ChangesetId id, Time now);

  std::optional<Changeset> find(ChangesetId id);
  // These are neither public nor discarded, and come oldest first. They include copies and loans.
  std::vector<Changeset> pendingOf(ObjectId object);
  std::vector<Changeset> pendingIn(WorkspaceId workspace);

  /// Those that the commits after `after`, up to and including `last`, made public.
  std::vector<ChangesetId> published(LayerId layer, CommitNumber after, CommitNumber last);
  std::optional<Box> publishedExtent(LayerId layer, CommitNumber last);
  /// Those that have rows.
  std::vector<Changeset> discardedIn(WorkspaceId workspace, Time since, ChangesetId after, std::size_t limit);

 private:
  std::vector<Changeset> all(const std::vector<ChangesetId>& ids);

  Database& database_;
};

}  // namespace tranca::versioning
