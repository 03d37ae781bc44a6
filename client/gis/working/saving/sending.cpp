#include "tranca/client/gis/working/saving/sending.hpp"

#include <nlohmann/json.hpp>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "tranca/client/gis/working/edits/finding.hpp"
#include "tranca/client/gis/working/edits/schema_match.hpp"
#include "tranca/client/gis/working/saving/schemas.hpp"
#include "tranca/client/gis/working/saving/unanswered.hpp"
#include "tranca/client/gis/working/updating/receiving.hpp"
#include "tranca/client/output/text.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

constexpr std::size_t writesPerBatch = 5000;
constexpr std::size_t bytesPerBatch = std::size_t{4} << 20U;

struct WriteBatch {
  Layer layer;
  std::vector<FeatureWrite> writes;
  std::vector<std::optional<RowPrint>> prints;  ///< Of the rows as they were read.
  std::size_t bytes = 0;
};

/// Has only the values that differ, so those that a GeoPackage cannot hold exactly stay as the server has
/// them.
void addWrite(WriteBatch& batch, FeatureId id, const std::optional<FeatureBase>& base,
              std::optional<Feature> row) {
  const LayerSchema& schema = batch.layer.schema;
  const auto print = row ? std::optional(RowPrint(schema, *row)) : std::nullopt;
  if (sameState(printOf(base), print, schema)) return;
  FeatureWrite& write =
      batch.writes.emplace_back(FeatureWrite{.op = row ? FeatureOp::insert : FeatureOp::erase, .id = id});
  batch.prints.push_back(print);
  if (base) write.base = base->version;
  if (!row) return;
  if (base) write.op = FeatureOp::update;
  const RowPrint before = printOf(base).value_or(RowPrint{});
  if (!print->sameGeometry(before)) {
    batch.bytes += row->geometry.wkb().size();
    write.geometry = std::move(row->geometry);
  }
  for (std::size_t index = 0; index < schema.fields.size(); ++index) {
    const Field& field = schema.fields[index];
    if (print->sameValue(before, field)) continue;
    const auto* text = std::get_if<std::string>(&row->values[index]);
    batch.bytes += field.name.size() + (text == nullptr ? sizeof(double) : text->size());
    write.properties.emplace_back(field.name, std::move(row->values[index]));
  }
}

/// Takes from the front of `ids`. The file is closed again before the network is awaited.
WriteBatch readBatch(WorkingCopy& copy, const TrackedLayer& tracked, std::span<const FeatureId>& ids) {
  const GeoPackage package(copy.file(), GeoPackage::Access::read);
  const FileLayer table = tableOf(package, copy, tracked.name);
  const SchemaMatch match = matchTable(tracked, table);
  if (match.changed()) failAsChangedMeanwhile(copy);
  WriteBatch batch{.layer = {tracked.name, match.schema}};
  for (; !ids.empty() && batch.writes.size() < writesPerBatch && batch.bytes < bytesPerBatch;
       ids = ids.subspan(1))
    addWrite(batch, ids.front(), copy.ledger().base(tracked.key, ids.front()),
             package.find(table, ids.front()));
  return batch;
}

std::string waysPastRefusal(const Failure& failure, const std::string& restore) {
  std::string_view first = "Correct it";
  if (failure.is(ErrorCode::lockConflict))
    first = "Wait for the holder, or ask with 'tranca borrow' or 'tranca take' and --bbox";
  if (failure.is(ErrorCode::staleVersion) || failure.is(ErrorCode::notFound)) first = "Run 'tranca update'";
  if (failure.is(ErrorCode::alreadyExists))
    first =
        "A tool chose this id, which is not from this folder's range. Run 'tranca update', and insert the "
        "row again without an id";
  return fmt::format("Your edits are still in the file. {}. To drop this one: {}", first, restore);
}

[[noreturn]] void rethrowWithFeature(const Failure& failure, const WorkingCopy& copy,
                                     const WriteBatch& batch) {
  Json problem = Json::parse(failure.problem());
  const std::size_t index = problem.value("operation", batch.writes.size() == 1 ? 0 : batch.writes.size());
  if (index >= batch.writes.size() || failure.mayPass() || failure.is(ErrorCode::notActive)) throw failure;
  const std::int64_t id = batch.writes[index].id.value().value;
  problem.erase("operation");
  problem.update({{"path", copy.path()}, {"layer", batch.layer.name}, {"feature", id}});
  throw Failure(failure.code(),
                fmt::format("Feature {} of layer '{}' in '{}' is not saved. {}", id, batch.layer.name,
                            copy.path(), failure.what()),
                problem.dump())
      .withHint(waysPastRefusal(failure, fmt::format("'tranca restore {} --layer {} --feature {}'.",
                                                     copy.word(), shellWord(batch.layer.name), id)));
}

void sendBatch(const RemoteDataset& remote, WorkingCopy& copy, const WriteBatch& batch) {
  Ledger& ledger = copy.ledger();
  TrackedLayer& tracked = *ledger.header().find(batch.layer.name);
  ledger.atomically([&] {
    ledger.setLook(std::nullopt);
    for (std::size_t index = 0; index < batch.writes.size(); ++index)
      noteSent(ledger, tracked.key, batch.writes[index].id.value(), batch.prints[index]);
  });
  std::vector<FeatureWritten> written;
  try {
    written = remote.write(batch.layer, batch.writes);
  } catch (const Failure& failure) {
    rethrowWithFeature(failure, copy, batch);
  }
  ledger.atomically([&] {
    for (std::size_t index = 0; index < batch.writes.size(); ++index) {
      const auto& print = batch.prints[index];
      noteSaved(ledger, tracked, batch.writes[index].id.value(),
                print ? std::optional(FeatureBase{written.at(index).number, *print}) : std::nullopt);
    }
  });
}

/// The server would refuse them too, but only after part of the save.
void refuseKnownConflicts(WorkingCopy& copy) {
  for (const TrackedLayer& layer : copy.ledger().header().layers) {
    const auto ids = copy.ledger().conflicts(layer.key);
    if (ids.empty()) continue;
    const Json problem{{"path", copy.path()}, {"layer", layer.name}, {"feature", ids.front().value}};
    throw Failure(std::string(nameOf(ErrorCode::staleVersion)),
                  fmt::format("'{}' {}.", copy.path(), describeConflicts(copy, layer, ids)), problem.dump())
        .withHint("Nothing of this dataset was saved.");
  }
}

}  // namespace

std::vector<LayerCounts> saveFeatures(Workbench& bench, Entry& entry) {
  WorkingCopy copy(bench.folder(), entry);
  Ledger& ledger = copy.ledger();
  Look look = findEdits(copy);
  std::vector<LayerCounts> edits = look.edits;
  if (edits.empty()) return {};
  refuseKnownConflicts(copy);
  ensureTransaction(bench);
  if (!entry.dataset.value().featuresSaved) ledger.forgetCheckedIn();
  entry.dataset->featuresSaved = true;
  entry.written = entry.saved;
  bench.folder().save();

  const RemoteDataset remote = remoteDataset(bench, entry.object);
  settleUnansweredWrites(remote, ledger);
  for (const LayerCounts& edit : edits) {
    if (edit.schema == SchemaEdit::none) continue;
    ledger.setLook(std::nullopt);
    saveSchemaEdit(bench, copy, edit);
  }
  if (!ledger.look()) look = findEdits(copy);
  for (const TrackedLayer& tracked : ledger.header().layers) {
    const std::vector<FeatureId> ids = ledger.edits(tracked.key);
    for (std::span rest(ids); !rest.empty();) {
      if (const WriteBatch batch = readBatch(copy, tracked, rest); !batch.writes.empty())
        sendBatch(remote, copy, batch);
    }
  }
  std::erase_if(look.edits, [](const LayerCounts& edit) { return edit.schema == SchemaEdit::none; });
  ledger.setLook(look);
  return edits;
}

void markFeaturesSaved(WorkingFolder& folder, Entry& entry) {
  if (std::exchange(entry.dataset.value().featuresSaved, true)) return;
  const std::filesystem::path file = WorkingCopy::ledgerFile(folder, entry.object);
  if (std::filesystem::exists(file)) Ledger(file).forgetCheckedIn();
}

void takeBackSavedFeatures(WorkingFolder& folder, const Entry& entry, bool all) {
  if (!entry.dataset.value().featuresSaved || !folder.tree().stampOf(entry.path)) return;
  // In a file that cannot be read, any saved feature may have a further edit.
  const bool unreadable = !editsOf(folder, entry).problem.empty();
  const std::filesystem::path file = WorkingCopy::ledgerFile(folder, entry.object);
  if (std::filesystem::exists(file)) Ledger(file).returnToCheckedIn(all || unreadable);
}

}  // namespace tranca::client
