#include "tranca/client/gis/working/updating/applying.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "tranca/client/gis/working/edits/finding.hpp"
#include "tranca/client/gis/working/store/change_log.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"
#include "tranca/client/gis/working/updating/tables.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

/// Works inside a transaction of the GeoPackage and one of the ledger.
class LayerWriter {
 public:
  LayerWriter(WorkingCopy& copy, GeoPackage& package, Incoming& incoming, std::vector<LayerCounts> edits)
      : copy_(&copy),
        ledger_(&copy.ledger()),
        package_(&package),
        file_(package.connection()),
        incoming_(&incoming),
        tables_(layersOf(package, copy)),
        edits_(std::move(edits)) {}

  void apply(LayerUpdate& update) {
    LayerCounts counts{update.next.name};
    if (update.action == LayerUpdate::Action::drop) drop(update, counts);
    if (update.action == LayerUpdate::Action::make) make(update, counts);
    if (update.action == LayerUpdate::Action::patch) patch(update, counts);
    if (counts.any()) applied_.layers.push_back(std::move(counts));
  }

  /// Returns the edits that the file still has.
  std::vector<LayerCounts> finish() {
    Header& header = ledger_->header();
    for (const TrackedLayer& layer : header.layers) steerIds(file_, layer);
    header.logStart = restartLog(file_, header.layers, tables_);
    ledger_->sql().run("DELETE FROM watched WHERE edit IS NULL");
    return countEdits(*ledger_, file_, tables_);
  }

  Applied& applied() { return applied_; }

 private:
  bool keepsEdits(const LayerUpdate& update) const {
    return !update.discardsAll && std::ranges::count(edits_, update.next.name, &LayerCounts::layer) > 0;
  }

  void leaveOut(const LayerUpdate& update, std::string_view reason) {
    applied_.leftOut.push_back(
        fmt::format("keeps layer '{}' as you edited it, because {}. 'tranca restore {} --layer {}' drops "
                    "your edits of it",
                    update.next.name, reason, copy_->word(), shellWord(update.next.name)));
  }

  void forget(const std::string& name) {
    std::erase_if(ledger_->header().layers, [&](const TrackedLayer& layer) { return layer.name == name; });
  }

  void dropTable(const std::string& name) {
    if (tables_.erase(name) > 0) package_->dropLayer(name);
  }

  void drop(const LayerUpdate& update, LayerCounts& counts) {
    const std::string& name = update.next.name;
    forget(name);
    if (!tables_.contains(name)) return;
    if (keepsEdits(update))
      return leaveOut(update, "the workspace has it no longer; a save would add it again");
    dropTable(name);
    counts.schema = SchemaEdit::dropped;
  }

  void make(LayerUpdate& update, LayerCounts& counts) {
    TrackedLayer& layer = update.next;
    const bool tracked = ledger_->header().find(layer.name) != nullptr;
    if (keepsEdits(update) || (!tables_.contains(layer.name) && file_.hasTable(layer.name))) {
      return leaveOut(update,
                      tracked ? "its schema has changed in the workspace; save, and update again"
                              : "the workspace has a new layer of that name; rename yours, and update again");
    }
    dropTable(layer.name);
    forget(layer.name);
    layer.key = LayerKey{++ledger_->header().lastKey.value};
    const FileLayer& table = tables_[layer.name] = package_->addLayer(layer.name, layer.schema);
    incoming_->forEach(layer.name, [&](const IncomingFeature& feature) {
      package_->put(table, feature.id, feature.state.value());
      ledger_->setBase(layer.key, feature.id, FeatureBase{feature.version, {layer.schema, *feature.state}});
      counts.inserted += tracked ? 0 : 1;
    });
    counts.schema = tracked ? SchemaEdit::changed : SchemaEdit::added;
    ledger_->header().layers.push_back(layer);
  }

  /// Why the changes cannot go into the table. Empty if they can.
  std::string objectionTo(const LayerUpdate& update, const TrackedLayer& tracked) {
    if (!update.change.changed() && !incoming_->highestId(tracked.name)) return "";
    const auto table = tables_.find(tracked.name);
    if (table == tables_.end()) return "you dropped it and it has changed in the workspace";
    const SchemaMatch local = matchTable(tracked, table->second);
    if (local.reshaped || !local.lost.empty())
      return "you changed its columns and it has changed in the workspace";
    if (update.change.lost.empty()) return "";
    for (const FeatureId id : ledger_->edits(tracked.key)) {
      const auto row = update.discarded.contains(id) ? std::nullopt : package_->find(table->second, id);
      if (!row) continue;
      const RowPrint base = printOf(ledger_->base(tracked.key, id)).value_or(RowPrint{});
      for (const Field& field : update.change.lost) {
        if (!base.sameValue({local.schema, *row}, field))
          return fmt::format("the workspace has dropped the field '{}', which you edited in feature {}",
                             field.name, id.value);
      }
    }
    return "";
  }

  void patch(const LayerUpdate& update, LayerCounts& counts) {
    TrackedLayer& tracked = *ledger_->header().find(update.next.name);
    if (const std::string objection = objectionTo(update, tracked); !objection.empty())
      return leaveOut(update, objection);
    const bool retitled = tracked.schema.title != update.next.schema.title ||
                          tracked.schema.description != update.next.schema.description;
    tracked = update.next;
    if (!tables_.contains(tracked.name)) return;
    FileLayer& table = tables_.at(tracked.name);
    for (const Field& field : update.change.lost) dropColumn(file_, table, field.name);
    for (const Field& field : update.change.added) addColumn(file_, table, field);
    if (retitled) setTitles(file_, tracked);
    if (update.change.changed()) counts.schema = SchemaEdit::changed;
    const LayerSchema local = matchTable(tracked, table).schema;
    incoming_->forEach(tracked.name,
                       [&](IncomingFeature& feature) { patchRow(update, local, feature, counts); });
  }

  /// Compares the row itself, so that not even an edit which the change log missed is overwritten.
  void patchRow(const LayerUpdate& update, const LayerSchema& local, IncomingFeature& feature,
                LayerCounts& counts) {
    const TrackedLayer& layer = update.next;
    const FileLayer& table = tables_.at(layer.name);
    const auto row = package_->find(table, feature.id);
    const auto mine = row ? std::optional(RowPrint(local, *row)) : std::nullopt;
    const auto theirs = feature.state ? std::optional(RowPrint(layer.schema, *feature.state)) : std::nullopt;
    const auto change = editBetween(mine, theirs, local);
    const auto edit = editBetween(printOf(ledger_->base(layer.key, feature.id)), mine, local);
    if (change && edit && !update.discarded.contains(feature.id)) {
      ledger_->setEdit(layer.key, feature.id, edit);
      return ledger_->sql().run("REPLACE INTO doubts VALUES (?, ?, 1)", layer.key.value, feature.id.value);
    }
    if (change) {
      feature.state ? package_->put(table, feature.id, rowFor(table, layer.schema, std::move(*feature.state)))
                    : package_->erase(table, feature.id);
      counts.count(*change);
    }
    ledger_->keepForUndo(layer.key, feature.id);
    ledger_->setBase(layer.key, feature.id,
                     theirs ? std::optional(FeatureBase{feature.version, *theirs}) : std::nullopt);
    ledger_->setEdit(layer.key, feature.id, std::nullopt);
    ledger_->sql().run("DELETE FROM doubts WHERE layer = ? AND id = ?", layer.key.value, feature.id.value);
  }

  WorkingCopy* copy_;
  Ledger* ledger_;
  GeoPackage* package_;
  Sql file_;
  Incoming* incoming_;
  FileLayers tables_;
  std::vector<LayerCounts> edits_;
  Applied applied_;
};

/// A table gets its triggers as the transaction that made it commits, so this has to come after. Only in a
/// file that no other program can have written meanwhile does the log stay trusted.
void adaptNewTables(WorkingCopy& copy, GeoPackage::Access access) {
  Ledger& ledger = copy.ledger();
  Sql file(copy.file(), Sql::Access::write);
  file.atomically([&] { adaptNewFile(file, ledger.header().layers); });
  if (access == GeoPackage::Access::create)
    ledger.atomically([&] { ledger.header().logStart = readLogState(file); });
}

}  // namespace

Applied applyChanges(WorkingCopy& copy, GeoPackage::Access access, std::vector<LayerUpdate>& updates,
                     Incoming& incoming) {
  Ledger& ledger = copy.ledger();
  const bool fresh = access == GeoPackage::Access::create;
  const LayerKey lastKey = ledger.header().lastKey;
  const WritePermission permission(copy.file());
  Applied applied;
  std::vector<LayerCounts> edits;
  {
    GeoPackage package(copy.file(), access);
    LayerWriter writer(copy, package, incoming, fresh ? edits : findEdits(copy, package).edits);
    ledger.atomically([&] {
      ledger.prepareUndo();
      for (LayerUpdate& update : updates) writer.apply(update);
      edits = writer.finish();
      ledger.setLook(std::nullopt);
    });
    package.commit();
    applied = std::move(writer.applied());
  }
  ledger.settleUndo(ledger.header().logStart.token);
  if (fresh || ledger.header().lastKey != lastKey) adaptNewTables(copy, access);
  ledger.setLook(Look{stampsOf(copy.file()), false, ledger.header().logStart, std::move(edits)});
  return applied;
}

Feature rowFor(const FileLayer& table, const LayerSchema& from, Feature feature) {
  Feature row{std::move(feature.geometry)};
  for (const Field& field : table.schema.fields) {
    const auto index = from.indexOf(field.name);
    row.values.push_back(index ? std::move(feature.values.at(*index)) : Value{});
  }
  return row;
}

}  // namespace tranca::client
