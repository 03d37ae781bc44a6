#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "tranca/model/version.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

using CheckInId = Id<struct CheckInTag>;

/// The part of a version that decides which views have it.
struct Placement {
  VersionId id;
  WorkspaceId workspace;
  Status status = Status::temporary;
  HeldAs heldAs = HeldAs::own;
  std::optional<CommitNumber> commit;
  std::optional<CommitNumber> removedIn;

  static Placement of(const Version& version) {
    return {version.id, version.workspace, version.status, version.heldAs, version.commit, version.removedIn};
  }
  bool live() const { return status != Status::discarded && status != Status::removed; }
};

/// A version that refers to a given part.
struct Referrer {
  Placement version;
  std::optional<VersionNumber> pinned;
};

/// A version that a workspace has removed, while it lives in one above.
struct Removal {
  VersionId version;
  WorkspaceId workspace;
};

enum class Direction { older, newer };

/// Versions, their references and their removals.
class VersionStore {
 public:
  explicit VersionStore(Database& database) : database_(database) {}

  /// The first version of a new object.
  VersionId newObject();
  /// O2: a number that the object never had.
  VersionId nextVersion(ObjectId object);

  void insert(const Version& version);
  /// Stores a write to a temporary version, whose state was `before`.
  void rewrite(const Version& version, const State& before);
  void seal(VersionId id);
  void setStatus(VersionId id, Status status);
  /// T9
  void discard(VersionId id, Time now);
  void markRemoved(VersionId id, std::optional<CommitNumber> commit);
  /// Moves a version sideways. It is sealed, unless it stays an overlay.
  void handOver(VersionId id, WorkspaceId to, HeldAs heldAs);
  /// Moves it sideways as it is.
  void move(VersionId id, WorkspaceId to);
  /// Moves a version up. It becomes effective, unless it is removed, and keeps an earlier message.
  void checkIn(VersionId id, WorkspaceId to, CheckInId checkIn, std::optional<CommitNumber> commit);

  std::optional<Version> find(VersionId id);
  /// For a version that must exist.
  Version get(VersionId id);
  std::string pathOf(VersionId id);
  std::optional<Placement> placement(VersionId id);
  /// Visits the object's versions beyond `from`, nearest first, while `visit` returns true.
  void scan(VersionId from, Direction direction, const std::function<bool(const Placement&)>& visit);
  /// The live versions of one object in a workspace other than public, oldest first. No overlays.
  std::vector<VersionId> ownIn(WorkspaceId workspace, ObjectId object);
  /// All that is live in a workspace other than public, overlays too.
  std::vector<VersionId> liveIn(WorkspaceId workspace);
  std::vector<VersionId> discardedIn(WorkspaceId workspace, Time since, VersionId after, std::size_t limit);

  /// Every version, in any workspace and status but `discarded`, that refers to `part`.
  std::vector<Referrer> referrers(ObjectId part);
  bool isReferredTo(ObjectId part);

  void insertRemoval(const Removal& removal);
  void eraseRemoval(const Removal& removal);
  std::vector<Removal> removals(ObjectId object);
  std::vector<WorkspaceId> removers(VersionId id);

 private:
  void insertReferences(VersionId id, const std::vector<Component>& components);
  void eraseReferences(VersionId id, const std::vector<Component>& components);

  Database& database_;
};

}  // namespace tranca::versioning
