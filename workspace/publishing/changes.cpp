#include "tranca/workspace/publishing/changes.hpp"

#include <algorithm>

#include "tranca/workspace/writing/integrity.hpp"

namespace tranca::workspace {

std::vector<VersionNumber> removalsOf(Store& store, WorkspaceId workspace, ObjectId object) {
  std::vector<VersionNumber> numbers;
  for (const auto& removal : store.versions.removals(object)) {
    if (removal.workspace == workspace) numbers.push_back(removal.version.number);
  }
  return numbers;
}

bool hasRemovals(Store& store, WorkspaceId workspace, ObjectId object) {
  return !removalsOf(store, workspace, object).empty();
}

std::vector<VersionId> versionsUnder(Store& store, const Head& head) {
  auto versions = store.versions.ownIn(head.workspace, head.object());
  // An object whose only version was removed keeps it, for old references to resolve to (C9).
  if (versions.empty() && store.versions.placement(head.version)->workspace == head.workspace) {
    versions.push_back(head.version);
  }
  return versions;
}

bool moveRemovals(Store& store, ObjectId object, WorkspaceId from, WorkspaceId to,
                  std::optional<CommitNumber> commit) {
  bool any = false;
  for (const auto& removal : store.versions.removals(object)) {
    if (removal.workspace != from) continue;
    any = true;
    store.versions.eraseRemoval(removal);
    if (store.versions.placement(removal.version)->workspace == to) {
      store.versions.markRemoved(removal.version, commit);
    } else {
      store.versions.insertRemoval({removal.version, to});
    }
  }
  return any;
}

void dropHeadIfUnchanged(Context& context, const TransactionRecord& transaction, ObjectId object) {
  Store& store = context.store;
  const WorkspaceId here = transaction.workspace();
  const auto head = store.heads.find(object, here);
  if (!head || !store.versions.ownIn(here, object).empty() || hasRemovals(store, here, object)) return;
  const auto above = View(store, workspaceOf(transaction.parent)).head(object);
  const bool unchanged = above ? above->version == head->version && above->deleted() == head->deleted()
                               : liveReferrers(store, object).empty();
  if (!unchanged) return;
  store.heads.erase(*head);
  context.locks.erase(transaction.id, object, Basis::change);
}

}  // namespace tranca::workspace
