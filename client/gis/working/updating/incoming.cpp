#include "tranca/client/gis/working/updating/incoming.hpp"

#include <utility>

#include "tranca/client/gis/files/spool.hpp"

namespace tranca::client {

// SQLite makes a temporary database for an empty name.
Incoming::Incoming(Supplier supplier) : supplier_(std::move(supplier)), sql_("", Sql::Access::create) {
  sql_.script("BEGIN; CREATE TABLE features(layer TEXT, id INT, version INT, state BLOB, UNIQUE(layer, id))");
}

void Incoming::add(const std::string& layer, const FeatureVersion& feature) {
  std::string state;
  if (!feature.deleted) packFeature(state, feature.state);
  sql_.run("REPLACE INTO features VALUES (?, ?, ?, ?)", layer, feature.id.value, feature.number.value,
           SqlBlob{state});
}

std::optional<FeatureId> Incoming::highestId(const std::string& layer) {
  const auto id = sql_.integer("SELECT max(id) FROM features WHERE layer = ?", layer);
  return id ? std::optional(FeatureId{*id}) : std::nullopt;
}

void Incoming::forEach(const std::string& layer, const Visitor& visit) {
  if (supplier_) return supplier_(layer, visit);
  SqlStatement& row =
      sql_.query("SELECT id, version, state FROM features WHERE layer = ? ORDER BY id", layer);
  while (row.next()) {
    IncomingFeature feature{FeatureId{row.integer(0)}, VersionNumber{row.integer(1)}};
    if (!row.bytes(2).empty()) unpackFeature(row.bytes(2), feature.state.emplace());
    visit(feature);
  }
}

}  // namespace tranca::client
