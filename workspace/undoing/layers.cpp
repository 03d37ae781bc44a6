#include "tranca/workspace/undoing/layers.hpp"

#include <algorithm>

#include "tranca/workspace/gis/dataset_editor.hpp"
#include "tranca/workspace/gis/feature_writer.hpp"
#include "tranca/workspace/gis/mark.hpp"
#include "tranca/workspace/locks/check_out.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/transaction.hpp"

namespace tranca::workspace {
namespace {

LayerView presentLayer(Context& context, const Transaction& transaction, LayerId layer) {
  return {context.hierarchy.view(transaction.record().id), context.store.layers.get(layer)};
}

/// Nothing if the layer has the feature as `goal` has it.
std::optional<FeatureWrite> writeTowards(const LayerView& present, const LayerView& goal, FeatureId id) {
  const auto change = changeBetween({}, present.live(id), goal.live(id));
  if (!change) return std::nullopt;
  FeatureWrite write{change->before ? FeatureOp::replace : FeatureOp::insert, id};
  if (change->before) write.base = change->before->number;
  if (!change->after) return FeatureWrite{FeatureOp::erase, id, write.base};
  const auto& fields = change->after->schema->fields;
  write.geometry = change->after->state.geometry;
  for (std::size_t index = 0; index < fields.size(); ++index) {
    const Value& value = change->after->state.values[index];
    if (!std::holds_alternative<std::monostate>(value))
      write.properties.emplace_back(fields[index].name, value);
  }
  return write;
}

/// G6: whether the features can stay while the layer takes another schema.
bool keepsFeatures(const LayerSchema& present, const LayerSchema& goal) {
  return present.geometry == goal.geometry && std::ranges::all_of(goal.fields, [&](const Field& field) {
           const auto index = present.indexOf(field.name);
           return !index || widens(present.fields[*index].type, field.type);
         });
}

/// Refuses while writes would go to a copy or loan, and keeps the workspace's own edits in the history.
void prepareForRestoring(Context& context, const Transaction& transaction, const LayerRecord& layer) {
  for (Changeset& changeset : context.store.changesets.pendingIn(transaction.record().workspace())) {
    if (changeset.layer != layer.id) continue;
    if (changeset.overlay()) {
      refuse(ErrorCode::dependency, {.objects = {layer.object}},
             "A part of the layer '{}' is held as a {}, which would take the writes. Give it up first.",
             layer.name, nameOf(changeset.heldAs));
    }
    changeset.sealed = true;
    context.store.changesets.update(changeset);
  }
}

void restoreSchema(Context& context, const Transaction& transaction, const LayerView& present,
                   const LayerView& goal) {
  const LayerRecord& layer = goal.record();
  prepareForRestoring(context, transaction, layer);
  if (present.exists())
    checkOutNow(context, transaction,
                {{.object = layer.object, .mode = Mode::derive, .region = Region{layer.name}}});
  DatasetEditor dataset(context, transaction, layer.object);
  if (present.exists() && !(goal.exists() && keepsFeatures(*present.schema(), *goal.schema())))
    dataset.drop(layer.name);
  if (goal.exists()) dataset.define(layer.name, *goal.schema());
}

}  // namespace

bool sameFeature(const LayerView& a, const LayerView& b, FeatureId id) {
  return !changeBetween({}, a.live(id), b.live(id));
}

std::vector<FeatureId> differingFeatures(const LayerView& a, const LayerView& b) {
  // Another schema can change every feature without a write.
  auto ids = a.schemaId() == b.schemaId() ? ChangeFinder(b, markOf(a)).ids({}, INT64_MAX)
                                          : a.view().store().features.ids(a.record().id, {}, INT64_MAX);
  std::erase_if(ids, [&](FeatureId id) { return sameFeature(a, b, id); });
  return ids;
}

bool sameSchema(const LayerView& a, const LayerView& b) {
  return a.exists() == b.exists() && (!a.exists() || *a.schema() == *b.schema());
}

bool sameLayer(const LayerView& a, const LayerView& b) {
  return sameSchema(a, b) && differingFeatures(a, b).empty();
}

void restoreFeatures(Context& context, const Transaction& transaction, const LayerView& goal,
                     const std::vector<FeatureId>& ids) {
  if (ids.empty()) return;
  prepareForRestoring(context, transaction, goal.record());
  const LayerView present = presentLayer(context, transaction, goal.record().id);
  const Version dataset = present.view().current(goal.record().object);
  FeatureWriter writer(context, transaction, dataset, present);
  for (const FeatureId id : ids) {
    if (const auto write = writeTowards(present, goal, id)) writer.write(*write);
  }
  writer.finish();
}

void restoreLayer(Context& context, const Transaction& transaction, const LayerView& goal) {
  const LayerId layer = goal.record().id;
  if (const LayerView present = presentLayer(context, transaction, layer); !sameSchema(present, goal))
    restoreSchema(context, transaction, present, goal);
  restoreFeatures(context, transaction, goal,
                  differingFeatures(presentLayer(context, transaction, layer), goal));
}

}  // namespace tranca::workspace
