#include "tranca/client/gis/working/saving/schemas.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/gis/working/edits/schema_match.hpp"
#include "tranca/client/gis/working/updating/receiving.hpp"
#include "tranca/client/output/text.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

bool serverHas(const Layer& layer, const LayerSchema& schema) {
  return !matchServer({.schema = schema}, layer.schema).changed();
}

class SchemaSaver {
 public:
  SchemaSaver(Workbench& bench, WorkingCopy& copy, std::string name)
      : bench_(&bench),
        copy_(&copy),
        ledger_(&copy.ledger()),
        remote_(remoteDataset(bench, copy.object())),
        name_(std::move(name)) {}

  void add() {
    const SchemaMatch match = matchServer({}, table().schema);
    std::optional<Layer> layer = serverLayer();
    // An earlier attempt may have made it.
    if (layer && !serverHas(*layer, match.schema)) {
      refuse(ErrorCode::alreadyExists, "The workspace has another layer '{}' in '{}'. Rename yours.", name_,
             copy_->path());
    }
    const std::string mark = layer ? "" : remote_.define(name_, match.schema).mark;
    ledger_->atomically([&] {
      Header& header = ledger_->header();
      header.layers.push_back({.key = LayerKey{++header.lastKey.value},
                               .name = name_,
                               .schema = match.schema,
                               .lastSerial = match.lastSerial,
                               .mark = mark,
                               .savedAsNew = !layer});
      header.logStart = {};
    });
  }

  void drop() {
    requireWholeLayer("drop it");
    if (serverLayer()) {
      requireNothingUnseen(lockedLayer());
      remote_.drop(name_);
    }
    ledger_->atomically([&] {
      std::erase_if(ledger_->header().layers, [&](const TrackedLayer& layer) { return layer.name == name_; });
      ledger_->forgetOtherLayers();
    });
  }

  void change() {
    const SchemaMatch match = matchTable(tracked(), table());
    if (!match.lost.empty()) requireWholeLayer("drop or rename a column");
    const Layer layer = lockedLayer();
    if (!serverHas(layer, match.schema)) {
      // A field gets a type that is not wider by being dropped, and added again.
      LayerSchema between = tracked().schema;
      std::erase_if(between.fields,
                    [&](const Field& field) { return std::ranges::count(match.lost, field) > 0; });
      if (!serverHas(layer, tracked().schema) && !serverHas(layer, between)) refuseAsBehind();
      if (!match.lost.empty()) requireNothingUnseen(layer);
      if (!match.lost.empty() && !match.added.empty()) remote_.define(name_, between);
      remote_.define(name_, match.schema);
    }
    ledger_->atomically([&] {
      if (!tracked().checkedInSchema) tracked().checkedInSchema = tracked().schema;
      tracked().schema = match.schema;
      tracked().lastSerial = match.lastSerial;
    });
  }

 private:
  TrackedLayer& tracked() { return *ledger_->header().find(name_); }

  FileLayer table() const {
    return tableOf(GeoPackage(copy_->file(), GeoPackage::Access::read), *copy_, name_);
  }

  std::optional<Layer> serverLayer() const {
    for (Layer& layer : remote_.layers()) {
      if (layer.name == name_) return std::move(layer);
    }
    return std::nullopt;
  }

  Layer lockedLayer() {
    if (!serverLayer()) refuseAsBehind();
    Json item{{"object", toString(copy_->object())}, {"mode", "derive"}};
    const Entry& entry = bench_->state().entries.at(copy_->object());
    const auto isLent = [&](const HeldRegion& lent) { return lent.region == Region{name_}; };
    const auto isLocked = [&](const RegionLock& lock) {
      return lock.region == Region{name_} && lock.mode == Mode::derive;
    };
    putRegion(item, {name_});
    if (entry.lock != Mode::derive && entry.heldAs == HeldAs::own &&
        std::ranges::none_of(entry.dataset->lent, isLent) &&
        std::ranges::none_of(entry.dataset->locks, isLocked))
      bench_->server().post(ensureTransaction(*bench_) / "checkout", {{"items", Json::array({item})}});
    return serverLayer().value();
  }

  std::string restoreCommand() const {
    return fmt::format("'tranca restore {} --layer {}'", copy_->word(), shellWord(name_));
  }

  void requireWholeLayer(std::string_view deed) {
    if (tracked().areas.empty()) return;
    refuse(ErrorCode::invalidRequest,
           "This folder has only an area of layer '{}', and to {} would destroy the data outside it. Do that "
           "in a clone "
           "without --bbox; {} undoes it here.",
           name_, deed, restoreCommand());
  }

  /// What goes must be what the user saw.
  void requireNothingUnseen(const Layer& layer) {
    const LayerSchema schema = matchServer(tracked(), layer.schema).schema;
    remote_.forEach(layer, {.since = tracked().mark}, [&](const FeatureVersion& feature) {
      const auto print = feature.deleted ? std::nullopt : std::optional(RowPrint(schema, feature.state));
      if (!sameState(printOf(ledger_->base(tracked().key, feature.id)), print, schema)) refuseAsBehind();
    });
  }

  [[noreturn]] void refuseAsBehind() const {
    throw Failure(
        std::string(nameOf(ErrorCode::staleVersion)),
        fmt::format(
            "Layer '{}' of '{}' has changed in the workspace, so your change of its schema is not saved.",
            name_, copy_->path()),
        "{}")
        .withHint(fmt::format("Run 'tranca update'. If that leaves the layer out, {} drops your edits of it.",
                              restoreCommand()));
  }

  Workbench* bench_;
  WorkingCopy* copy_;
  Ledger* ledger_;
  RemoteDataset remote_;
  std::string name_;
};

}  // namespace

void saveSchemaEdit(Workbench& bench, WorkingCopy& copy, const LayerCounts& edit) {
  SchemaSaver saver(bench, copy, edit.layer);
  if (edit.schema == SchemaEdit::added) saver.add();
  if (edit.schema == SchemaEdit::dropped) saver.drop();
  if (edit.schema == SchemaEdit::changed) saver.change();
}

}  // namespace tranca::client
