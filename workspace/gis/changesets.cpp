#include "tranca/workspace/gis/changesets.hpp"

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

Revision nextRevision(Store& store, LayerId layer) {
  LayerRecord record = store.layers.get(layer);
  ++record.revision.value;
  store.layers.update(record);
  return record.revision;
}

Changeset blankChangeset(Context& context, TransactionId transaction, const LayerRecord& layer) {
  return {{.workspace = workspaceOf(transaction)},     layer.id,    layer.object,
          context.hierarchy.record(transaction).owner, transaction, context.now};
}

Changeset openChangeset(Context& context, TransactionId transaction, const LayerRecord& layer) {
  for (Changeset& changeset : context.store.changesets.pendingIn(workspaceOf(transaction))) {
    if (changeset.layer == layer.id && !changeset.overlay() && !changeset.sealed) return std::move(changeset);
  }
  Changeset changeset = blankChangeset(context, transaction, layer);
  changeset.changeset = context.store.changesets.insert(changeset);
  return changeset;
}

std::vector<Changeset> changesetsIn(Store& store, WorkspaceId workspace, std::optional<ObjectId> dataset) {
  auto changesets = store.changesets.pendingIn(workspace);
  std::erase_if(changesets, [&](const Changeset& c) {
    return c.overlay() || (dataset && c.object != dataset) ||
           (!store.features.hasRows(c.changeset) && !store.layers.hasSchemas(c.changeset));
  });
  return changesets;
}

Changeset splitOff(Store& store, Changeset& from, const std::vector<FeatureRow>& rows) {
  from.revised = nextRevision(store, from.layer);
  store.changesets.update(from);
  Changeset part = from;
  part.regions.clear();
  part.began = {};
  part.extent.reset();
  for (const FeatureRow& row : rows) part.extent = around(part.extent, row.reach);
  part.changeset = store.changesets.insert(part, from.changeset);
  for (const FeatureRow& row : rows) store.features.move(row, from.revised, part.changeset, row.number);
  return part;
}

std::vector<Changeset> carve(const View& view, std::vector<Changeset> changesets, const Share& share) {
  std::erase_if(changesets, [&](const Changeset& changeset) { return changeset.layer != share.layer().id; });
  if (share.whole()) return changesets;
  std::vector<Changeset> parts;
  for (Changeset& changeset : changesets) {
    auto rows = view.store().features.rowsIn(changeset);
    std::erase_if(rows, [&](const FeatureRow& row) { return !share.takes(row.id, view); });
    if (!rows.empty()) parts.push_back(splitOff(view.store(), changeset, rows));
  }
  return parts;
}

}  // namespace tranca::workspace
