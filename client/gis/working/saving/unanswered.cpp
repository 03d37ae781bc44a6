#include "tranca/client/gis/working/saving/unanswered.hpp"

#include "tranca/client/gis/working/edits/schema_match.hpp"

namespace tranca::client {
namespace {

void settleLayer(const RemoteDataset& remote, Ledger& ledger, TrackedLayer& tracked, const Layer& layer) {
  const LayerSchema schema = matchServer(tracked, layer.schema).schema;
  remote.forEach(layer, {.since = tracked.mark}, [&](const FeatureVersion& feature) {
    const auto rows = ledger.sql().texts("SELECT print FROM sent WHERE layer = ? AND id = ?",
                                         tracked.key.value, feature.id.value);
    if (rows.empty() || rows.front().empty() != feature.deleted) return;
    if (feature.deleted) return noteSaved(ledger, tracked, feature.id, std::nullopt);
    const RowPrint sent(rows.front());
    if (sent.same({schema, feature.state}, schema))
      noteSaved(ledger, tracked, feature.id, FeatureBase{feature.number, sent});
  });
}

}  // namespace

void noteSent(Ledger& ledger, LayerKey layer, FeatureId id, const std::optional<RowPrint>& print) {
  ledger.sql().run("REPLACE INTO sent VALUES (?, ?, ?)", layer.value, id.value,
                   SqlBlob{print ? print->bytes() : ""});
  // If the write is aborted before the next update, the layer's mark knows of no change to take back.
  ledger.sql().run("INSERT OR IGNORE INTO doubts(layer, id) VALUES (?, ?)", layer.value, id.value);
}

void noteSaved(Ledger& ledger, TrackedLayer& layer, FeatureId id, const std::optional<FeatureBase>& saved) {
  ledger.keepCheckedIn(layer.key, id);
  ledger.setBase(layer.key, id, saved);
  ledger.setEdit(layer.key, id, std::nullopt);
  ledger.sql().run("DELETE FROM sent WHERE layer = ? AND id = ?", layer.key.value, id.value);
  if (layer.ids && layer.ids->first <= id && id <= layer.ids->last)
    layer.ids->first = FeatureId{id.value + 1};
}

void settleUnansweredWrites(const RemoteDataset& remote, Ledger& ledger) {
  if (!ledger.sql().integer("SELECT 1 FROM sent")) return;
  ledger.atomically([&] {
    for (const Layer& layer : remote.layers()) {
      if (TrackedLayer* tracked = ledger.header().find(layer.name))
        settleLayer(remote, ledger, *tracked, layer);
    }
    ledger.sql().run("DELETE FROM sent");
    ledger.setLook(std::nullopt);
  });
}

}  // namespace tranca::client
