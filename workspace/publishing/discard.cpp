#include "tranca/workspace/publishing/discard.hpp"

namespace tranca::workspace {

void discardWorkspace(Context& context, WorkspaceId workspace) {
  Store& store = context.store;
  for (const VersionId version : store.versions.liveIn(workspace))
    store.versions.discard(version, context.now);
  for (const Head& head : store.heads.overlaysIn(workspace)) store.heads.erase(head);
  for (const Head& head : store.heads.changesIn(workspace)) {
    for (const auto& removal : store.versions.removals(head.object())) {
      if (removal.workspace == workspace) store.versions.eraseRemoval(removal);
    }
    store.heads.erase(head);
  }
  for (const auto& changeset : store.changesets.pendingIn(workspace))
    store.changesets.discard(changeset.changeset, context.now);
  for (const auto& stored : store.links.in(workspace)) store.links.erase(stored.link.id);
  for (const LinkId link : store.links.removalsIn(workspace)) store.links.eraseRemoval(link, workspace);
}

}  // namespace tranca::workspace
