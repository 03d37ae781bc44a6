#include "tranca/workspace/publishing/cargo.hpp"

#include "tranca/workspace/gis/changesets.hpp"

namespace tranca::workspace {

Cargo Cargo::of(Store& store, WorkspaceId workspace) {
  return {store.heads.changesIn(workspace), changesetsIn(store, workspace)};
}

std::vector<ObjectId> Cargo::objects() const {
  std::set<ObjectId> objects;
  for (const Head& head : heads) objects.insert(objects.end(), head.object());
  for (const Changeset& changeset : changesets) objects.insert(changeset.object);
  return {objects.begin(), objects.end()};
}

void Cargo::keepOnly(const std::set<ObjectId>& objects) {
  std::erase_if(heads, [&](const Head& head) { return !objects.contains(head.object()); });
  std::erase_if(changesets, [&](const Changeset& changeset) { return !objects.contains(changeset.object); });
}

}  // namespace tranca::workspace
