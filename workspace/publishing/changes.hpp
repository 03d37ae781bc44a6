#pragma once

#include <vector>

#include "tranca/workspace/request/context.hpp"

// A workspace's change to one object is a head, with any versions and removals. Check-in moves it up, and
// a grant moves it sideways.
namespace tranca::workspace {

/// C7: the versions of workspaces above that `workspace` has removed.
std::vector<VersionNumber> removalsOf(Store& store, WorkspaceId workspace, ObjectId object);
bool hasRemovals(Store& store, WorkspaceId workspace, ObjectId object);

/// The versions that go wherever `head` goes: those in its workspace that are live, or that it names.
std::vector<VersionId> versionsUnder(Store& store, const Head& head);

/// Moves the removals that `from` made of an object's versions. Those that meet their version take effect.
/// Returns whether there were any.
bool moveRemovals(Store& store, ObjectId object, WorkspaceId from, WorkspaceId to,
                  std::optional<CommitNumber> commit = std::nullopt);

/// Forgets a change that has come to nothing, and with it a group's reason to hold the object (L6).
void dropHeadIfUnchanged(Context& context, const TransactionRecord& transaction, ObjectId object);

}  // namespace tranca::workspace
