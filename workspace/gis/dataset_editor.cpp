#include "tranca/workspace/gis/dataset_editor.hpp"

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/cooperation/shared_regions.hpp"
#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/gis/dataset_reader.hpp"
#include "tranca/workspace/gis/feature_writer.hpp"
#include "tranca/workspace/gis/mark.hpp"
#include "tranca/workspace/locks/check_out.hpp"
#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/transaction.hpp"

namespace tranca::workspace {
namespace {

constexpr std::int64_t idsInARange = 1'000'000;

View shownBy(Context& context, const Transaction& transaction) {
  return {context.store, transaction.record().workspace(), View::Overlays::shown};
}

/// Gives each field the serial that it had, or a new one.
void numberFields(LayerSchema& schema, const LayerSchema& before, LayerRecord& layer) {
  for (Field& field : schema.fields) {
    const auto index = before.indexOf(field.name);
    field.serial = index ? before.fields[*index].serial : ++layer.lastField;
    if (!index || widens(before.fields[*index].type, field.type)) continue;
    refuse(
        ErrorCode::invalidRequest,
        "The field '{}' is {}, and not all such values are {}. Drop it first, then add it with the new type.",
        field.name, nameOf(before.fields[*index].type), nameOf(field.type));
  }
}

bool narrowsGeometry(const LayerSchema& before, const LayerSchema& after) {
  return before.geometry && !(after.geometry && after.geometry->admits(before.geometry->kind));
}

/// X5: the lender goes on writing features, which must still fit when the borrower's schema comes back.
void requireFitsLender(const LayerView& layer, const LayerSchema& schema) {
  if (!narrowsGeometry(*layer.schema(), schema) && layer.schema()->crs == schema.crs) return;
  refuse(ErrorCode::lockRequired, {.objects = {layer.record().object}},
         "The lender of layer '{}' can still write to it, so a borrower cannot narrow its geometry type or "
         "change "
         "its coordinate system. Ask the lender to, or take a grant.",
         layer.record().name);
}

/// Throws unless every feature's geometry stays one that the layer can hold.
void requireGeometryKept(const LayerView& layer, const LayerSchema& schema) {
  if (!narrowsGeometry(*layer.schema(), schema)) return;
  auto& features = layer.view().store().features;
  for (const FeatureId id : features.ids(layer.record().id, {}, INT64_MAX)) {
    const auto row = layer.current(id);
    const Geometry geometry = row ? features.geometryOf(row->row) : Geometry{};
    if (geometry.null() || (schema.geometry && schema.geometry->admits(geometry.type().kind))) continue;
    refuse(ErrorCode::invalidRequest,
           "Feature {} of layer '{}' is a {}, which the new schema cannot hold. Make the layer's type "
           "Geometry, change "
           "the features, then narrow it.",
           id.value, layer.record().name, nameOf(geometry.type().kind));
  }
}

/// The copy or loan that has the whole layer, if there is one.
std::optional<Changeset> wholeOverlayOf(const LayerView& layer) {
  for (const Changeset& overlay : layer.overlays()) {
    if (Share(layer.record(), overlay.regions).whole()) return overlay;
  }
  return std::nullopt;
}

void requireLayerLock(Context& context, TransactionId writer, const LayerRecord& layer) {
  if (!holdsRegion(context, writer, {layer.object, layer.id, {layer.name}})) {
    refuse(ErrorCode::lockRequired, {.objects = {layer.object}},
           "Changing the layer '{}' as a whole needs its derive lock. Check out the layer first.",
           layer.name);
  }
  requireNoRegionOnLoan(context, layer.object, writer);
}

void writeSchema(Context& context, Changeset changeset, const LayerSchema* schema) {
  changeset.revised = nextRevision(context.store, changeset.layer);
  changeset.created = context.now;
  context.store.changesets.update(changeset);
  context.store.layers.insertSchema(changeset.layer, changeset.changeset, changeset.revised, schema);
}

}  // namespace

DatasetEditor::DatasetEditor(Context& context, const Transaction& transaction, ObjectId object)
    : context_(context),
      transaction_(transaction),
      dataset_(requireDataset(shownBy(context, transaction).current(object))) {}

Layer DatasetEditor::define(const std::string& layer, LayerSchema schema) {
  requireLayerName(layer);
  requireValid(schema);
  Store& store = context_.store;
  const TransactionId writer = transaction_.record().id;
  const ObjectId object = dataset_.id.object;
  const auto known = store.layers.find(object, layer);
  LayerRecord record = known ? *known : store.layers.insert(object, layer);
  const LayerView before(shownBy(context_, transaction_), record);
  if (before.exists() && *before.schema() == schema) return before.describe();
  const auto overlay = wholeOverlayOf(before);
  if (before.exists()) {
    if (!overlay) requireLayerLock(context_, writer, record);
    if (overlay && overlay->loan) requireFitsLender(before, schema);
    requireGeometryKept(before, schema);
  } else if (overlay || dataset_.heldAs != HeldAs::own) {
    refuse(ErrorCode::lockRequired, {.objects = {object}},
           "A copy or loan of '{}' cannot gain a layer. Check the dataset out, or take a grant of it.",
           dataset_.state.path.text());
  } else {
    requireNoRegionOnLoan(context_, object, writer);
    lockCreatedLayer(context_, transaction_, dataset_, {object, record.id, {record.name}});
  }
  numberFields(schema, before.exists() ? *before.schema() : LayerSchema{}, record);
  store.layers.update(record);
  writeSchema(context_, overlay ? *overlay : openChangeset(context_, writer, record), &schema);
  return layerNamed(before.view(), dataset_, layer).describe();
}

void DatasetEditor::drop(const std::string& layer) {
  const LayerView shown = layerNamed(shownBy(context_, transaction_), dataset_, layer);
  const TransactionId writer = transaction_.record().id;
  requireLayerLock(context_, writer, shown.record());
  // The features go one by one, so that their histories say so, and none comes back with the layer's name.
  FeatureWriter features(context_, transaction_, dataset_, shown);
  for (const FeatureId id : context_.store.features.ids(shown.record().id, {}, INT64_MAX)) {
    if (const auto row = shown.current(id); row && !row->deleted()) features.write({FeatureOp::erase, id});
  }
  features.finish();
  writeSchema(context_, openChangeset(context_, writer, shown.record()), nullptr);
}

std::vector<FeatureWritten> DatasetEditor::write(const std::string& layer,
                                                 const std::vector<FeatureWrite>& writes) {
  FeatureWriter writer(context_, transaction_, dataset_,
                       layerNamed(shownBy(context_, transaction_), dataset_, layer));
  std::vector<FeatureWritten> written;
  written.reserve(writes.size());
  try {
    for (const FeatureWrite& write : writes) written.push_back(writer.write(write));
  } catch (const Error& error) {
    Facts facts = error.facts();
    facts.operation = written.size();
    throw Error(error.code(), error.what(), std::move(facts));
  }
  writer.finish();
  return written;
}

bool DatasetEditor::unchangedSince(const std::string& layer, const std::string& mark) const {
  const LayerView shown = layerNamed(shownBy(context_, transaction_), dataset_, layer);
  return ChangeFinder(shown, parseMark(mark, shown.record())).ids({}, 1).empty();
}

std::string DatasetEditor::mark(const std::string& layer) const {
  return formatMark(markOf(layerNamed(shownBy(context_, transaction_), dataset_, layer)));
}

FeatureVersion DatasetEditor::feature(const std::string& layer, FeatureId id) const {
  return DatasetReader(shownBy(context_, transaction_), dataset_).feature(layer, id);
}

IdRange DatasetEditor::reserveIds(const std::string& layer) {
  const TransactionRecord& writer = transaction_.record();
  return workspace::reserveIds(context_, writer.workspace(), dataset_.id.object, layer, writer.owner);
}

IdRange reserveIds(Context& context, WorkspaceId workspace, ObjectId object, const std::string& layer,
                   const UserName& user) {
  const View view(context.store, workspace, View::Overlays::shown);
  LayerRecord record = layerNamed(view, requireDataset(view.current(object)), layer).record();
  // Round numbers leave room below for a source whose own keys go on growing (G10).
  std::int64_t first = (record.nextFeature.value + idsInARange - 1) / idsInARange * idsInARange;
  // The very highest ids can be in use above the counter.
  for (;; first += idsInARange) {
    const auto used = context.store.features.ids(record.id, FeatureId{first}, 1);
    if (used.empty() || used.front().value >= first + idsInARange) break;
  }
  const IdRange range{FeatureId{first}, FeatureId{first + idsInARange - 1}};
  record.nextFeature = FeatureId{first + idsInARange};
  context.store.layers.update(record);
  context.store.layers.insertRange(record.id, range, user);
  return range;
}

}  // namespace tranca::workspace
