#pragma once

#include <optional>
#include <string>

#include "tranca/model/actor.hpp"
#include "tranca/model/event.hpp"
#include "tranca/model/page.hpp"
#include "tranca/model/transaction.hpp"
#include "tranca/workspace/access.hpp"
#include "tranca/workspace/orders.hpp"
#include "tranca/workspace/overview/board.hpp"
#include "tranca/workspace/overview/inbox.hpp"
#include "tranca/workspace/reading/log.hpp"
#include "tranca/workspace/reading/workspace_reader.hpp"
#include "tranca/workspace/settings.hpp"

namespace tranca::workspace {

enum class ChangeKind { added, modified, deleted };
constexpr auto namesOf(ChangeKind /*tag*/) { return words("added", "modified", "deleted"); }

/// How one object differs between a workspace and its parent.
struct Change {
  ChangeKind kind = ChangeKind::modified;
  Version version;
  std::optional<Path> oldPath;  ///< If renamed.
};

/// Every read of a project by one member, on any connection. Enforces A3 and A4; throws `not_found`,
/// `forbidden`, or `invalid_request` for a bad cursor. Hold a Savepoint around its use to see one moment.
class ProjectReader {
 public:
  ProjectReader(versioning::Database& database, Actor actor, Time now, Settings settings = {});
  ProjectReader(const ProjectReader&) = delete;
  ProjectReader& operator=(const ProjectReader&) = delete;

  TransactionRecord transaction(TransactionId id);
  Page<TransactionRecord> transactions(const TransactionFilter& filter, const PageRequest& page = {});
  Page<BoardEntry> board(const PageRequest& page = {}) { return readBoard(hierarchy_, access_, page); }
  Page<InboxEntry> inbox(const PageRequest& page = {}) { return readInbox(hierarchy_, access_, page); }
  Page<Change> changes(TransactionId id, const PageRequest& page = {});
  Page<Version> copies(TransactionId id, const PageRequest& page = {});
  /// U1: oldest first.
  Page<NamedPoint> savepoints(TransactionId id, const PageRequest& page = {});
  /// Active loans, given and taken.
  Page<Loan> loans(TransactionId id, const PageRequest& page = {});
  Page<QueuedRequest> requests(TransactionId id, const PageRequest& page = {});
  QueuedRequest request(TransactionId id, RequestId request);

  /// L6: one entry for each object that the transaction holds, in any way.
  Page<LockEntry> locksOf(TransactionId id, const PageRequest& page = {});
  /// What a workspace's direct children hold. For one object, that includes intention locks, and queued
  /// requests follow.
  Page<LockEntry> locksIn(WorkspaceId workspace, std::optional<ObjectId> object,
                          const PageRequest& page = {});
  /// One entry for each locked object and deepest holder: of all objects, or only of `objects`.
  Page<LockEntry> locks(const std::optional<UserName>& owner, const PageRequest& page = {},
                        const std::optional<std::vector<ObjectId>>& objects = std::nullopt);

  /// 0 before the first commit.
  CommitNumber lastCommit();
  /// Newest first.
  Page<Commit> commits(const PageRequest& page = {});

  Events events(const EventFilter& filter, std::size_t limit);
  Events events(EventSeq after, std::size_t limit = 1000);
  /// 0 while the log is empty.
  EventSeq lastEvent();

  /// `at` is for public only. The result must not outlive this reader.
  WorkspaceReader workspace(WorkspaceId id, std::optional<CommitNumber> at = std::nullopt);
  /// T9: works for ended transactions too.
  Page<Version> discarded(WorkspaceId id, const PageRequest& page = {});
  Version discarded(WorkspaceId id, VersionId version);
  Page<DiscardedChangeset> discardedChangesets(WorkspaceId id, const PageRequest& page = {});
  /// Each in its own schema.
  Page<FeatureVersion> discardedFeatures(WorkspaceId id, ChangesetId changeset, const PageRequest& page = {});

  /// Throws what Session::writerOf() and Transaction::edit() would: to refuse an upload before it is stored.
  void requireWritable(WorkspaceId id);

  /// For the readers of one subject, such as ReviewReader.
  Hierarchy& hierarchy() { return hierarchy_; }
  Access& access() { return access_; }

 private:
  View viewOf(TransactionId id);

  Store store_;
  Hierarchy hierarchy_;
  Access access_;
  Time keptSince_;  ///< Work discarded before this is gone.
};

}  // namespace tranca::workspace
