#include "tranca/client/gis/working/edits/finding.hpp"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iterator>
#include <utility>

#include "tranca/client/failure.hpp"
#include "tranca/client/gis/working/edits/schema_match.hpp"
#include "tranca/client/gis/working/store/change_log.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

/// Comparing this many rows takes less time than loading GDAL, so the log is not even consulted.
constexpr std::int64_t fewRows = 5000;

/// A commit is written to the -wal file some time before readers see it.
constexpr std::chrono::seconds walSettlingTime{5};

/// Compares the rows of one table with their bases.
class RowComparison {
 public:
  RowComparison(Ledger& ledger, const GeoPackage& package, const TrackedLayer& tracked,
                const FileLayer& table)
      : ledger_(&ledger),
        package_(&package),
        table_(&table),
        key_(tracked.key),
        schema_(matchTable(tracked, table).schema) {}

  void compareAll() {
    ledger_->sql().run("UPDATE watched SET edit = NULL WHERE layer = ?", key_.value);
    SqlStatement& base =
        ledger_->sql().query("SELECT id, print FROM bases WHERE layer = ? ORDER BY id", key_.value);
    bool more = base.next();
    const auto passDeleted = [&](std::optional<FeatureId> until) {
      for (; more && (!until || base.integer(0) < until->value); more = base.next())
        ledger_->setEdit(key_, FeatureId{base.integer(0)}, FeatureChangeKind::deleted);
    };
    package_->forEach(*table_, [&](FeatureId id, const Feature& row) {
      passDeleted(id);
      if (!more || base.integer(0) != id.value)
        return ledger_->setEdit(key_, id, FeatureChangeKind::inserted);
      if (!RowPrint(schema_, row).same(RowPrint(base.bytes(1)), schema_))
        ledger_->setEdit(key_, id, FeatureChangeKind::updated);
      more = base.next();
    });
    passDeleted(std::nullopt);
  }

  void compareLogged(Sql& file) {
    std::vector<FeatureId> ids = loggedIds(file, key_);
    std::ranges::copy(ledger_->ids("SELECT id FROM watched WHERE layer = ?", key_), std::back_inserter(ids));
    std::ranges::sort(ids);
    ids.erase(std::ranges::unique(ids).begin(), ids.end());
    for (const FeatureId id : ids) {
      const auto row = package_->find(*table_, id);
      const auto print = row ? std::optional(RowPrint(schema_, *row)) : std::nullopt;
      ledger_->setEdit(key_, id, editBetween(printOf(ledger_->base(key_, id)), print, schema_));
    }
  }

  bool isSmall() {
    return !ledger_->sql().integer("SELECT 1 FROM bases WHERE layer = ? LIMIT 1 OFFSET ?", key_.value,
                                   fewRows);
  }

 private:
  Ledger* ledger_;
  const GeoPackage* package_;
  const FileLayer* table_;
  LayerKey key_;
  LayerSchema schema_;
};

bool stampsAreConclusive(WorkingCopy& copy, const FileStamps& stamps) {
  const std::chrono::nanoseconds walWritten{stamps.wal.changed};
  return copy.folder().trusted(stamps.file) == stamps.file &&
         std::chrono::system_clock::now().time_since_epoch() - walWritten > walSettlingTime;
}

/// Whether the last look still holds, though the stamps alone do not prove it.
bool lookStands(const Look& last, const Look& now, const Header& header) {
  return now.stamps.sameWrite(last.stamps) && now.log.continues(header.logStart) &&
         now.log.length == last.log.length;
}

/// `now` has the stamps from before the file was opened.
Look compareRows(WorkingCopy& copy, const GeoPackage& package, Look now, Search search) {
  Ledger& ledger = copy.ledger();
  Sql file(package.connection());
  now.log = readLogState(file);
  const auto last = ledger.look();
  // A write that left no trace in the log was made with the triggers switched off, or changed no row.
  const bool untraced = last && now.log.length == last->log.length && !now.stamps.sameWrite(last->stamps);
  const bool trustsLog = search == Search::quick && now.log.continues(ledger.header().logStart) && !untraced;
  const FileLayers layers = layersOf(package, copy);
  ledger.atomically([&] {
    for (const TrackedLayer& tracked : ledger.header().layers) {
      const auto table = layers.find(tracked.name);
      if (table == layers.end()) continue;
      RowComparison rows(ledger, package, tracked, table->second);
      trustsLog && !rows.isSmall() ? rows.compareLogged(file) : rows.compareAll();
    }
    now.edits = countEdits(ledger, file, layers);
    ledger.setLook(now);
  });
  return now;
}

Look lookAtStamps(WorkingCopy& copy) {
  const FileStamps stamps = stampsOf(copy.file());
  return {stamps, stampsAreConclusive(copy, stamps)};
}

}  // namespace

Look findEdits(WorkingCopy& copy, Search search) {
  Look now = lookAtStamps(copy);
  const auto last = search == Search::quick ? copy.ledger().look() : std::nullopt;
  if (last && last->conclusive && last->stamps == now.stamps) return *last;
  now.log = copy.readLog();
  if (!last || !lookStands(*last, now, copy.ledger().header()))
    return compareRows(copy, GeoPackage(copy.file(), GeoPackage::Access::read), now, search);
  now.edits = last->edits;
  copy.ledger().setLook(now);
  return now;
}

Look findEdits(WorkingCopy& copy, const GeoPackage& package) {
  Look now = lookAtStamps(copy);
  Sql file(package.connection());
  now.log = readLogState(file);
  const auto last = copy.ledger().look();
  if (last && ((last->conclusive && last->stamps.sameWrite(now.stamps)) ||
               lookStands(*last, now, copy.ledger().header())))
    return *last;
  return compareRows(copy, package, now, Search::quick);
}

std::vector<LayerCounts> countEdits(Ledger& ledger, Sql& file, const FileLayers& layers) {
  std::vector<LayerCounts> edits;
  for (const TrackedLayer& tracked : ledger.header().layers) {
    LayerCounts& counts = edits.emplace_back(LayerCounts{tracked.name});
    const auto table = layers.find(tracked.name);
    if (table == layers.end()) {
      counts.schema = SchemaEdit::dropped;
      counts.deleted =
          ledger.sql().integer("SELECT count(*) FROM bases WHERE layer = ?", tracked.key.value).value_or(0);
      continue;
    }
    if (matchTable(tracked, table->second).changed()) counts.schema = SchemaEdit::changed;
    SqlStatement& row = ledger.sql().query(
        "SELECT edit, count(*) FROM watched WHERE layer = ? AND edit NOT NULL GROUP BY edit",
        tracked.key.value);
    while (row.next()) counts.count(static_cast<FeatureChangeKind>(row.integer(0)), row.integer(1));
  }
  for (const auto& [name, table] : layers) {
    if (ledger.header().find(name) != nullptr) continue;
    edits.push_back(
        {name, SchemaEdit::added, file.integer("SELECT count(*) FROM " + sqlName(name)).value_or(0)});
  }
  std::erase_if(edits, [](const LayerCounts& counts) { return !counts.any(); });
  return edits;
}

std::optional<FeatureChangeKind> editBetween(const std::optional<RowPrint>& base,
                                             const std::optional<RowPrint>& row, const LayerSchema& schema) {
  if (sameState(base, row, schema)) return std::nullopt;
  if (!base) return FeatureChangeKind::inserted;
  return row ? FeatureChangeKind::updated : FeatureChangeKind::deleted;
}

DatasetEdits editsOf(WorkingFolder& folder, const Entry& entry, Search search) {
  try {
    WorkingCopy copy(folder, entry);
    DatasetEdits edits{findEdits(copy, search).edits};
    for (const TrackedLayer& layer : copy.ledger().header().layers) {
      if (auto ids = copy.ledger().conflicts(layer.key); !ids.empty())
        edits.conflicts[layer.name] = std::move(ids);
    }
    return edits;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::invalidRequest) throw;
    return {.problem = error.what(), .damaged = true};
  } catch (const Failure& failure) {
    if (!failure.is(Fault::io)) throw;
    return {.problem = failure.what()};
  }
}

std::string editedLayerNamed(WorkingFolder& folder, const Entry& entry, const std::string& typed) {
  if (!entry.dataset)
    refuse(ErrorCode::wrongKind, "'{}' is no dataset, so it has no layers or features.", entry.path);
  if (!folder.tree().stampOf(entry.path))
    refuse(ErrorCode::notFound, "'{}' is missing here. 'tranca update' brings it back.", entry.path);
  WorkingCopy copy(folder, entry);
  std::vector<std::string> names;
  for (const LayerCounts& edit : findEdits(copy).edits) names.push_back(edit.layer);
  if (typed.empty() && names.size() == 1) return names.front();
  if (std::ranges::count(names, typed) > 0) return typed;
  if (names.empty()) refuse(ErrorCode::notFound, "'{}' has no unsaved edit.", entry.path);
  refuse(ErrorCode::invalidRequest, "Name one of the edited layers of '{}' with --layer: {}.", entry.path,
         listed(names));
}

}  // namespace tranca::client
