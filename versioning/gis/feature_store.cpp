#include "tranca/versioning/gis/feature_store.hpp"

#include "tranca/model/error.hpp"
#include "tranca/model/gis/value_codec.hpp"

namespace tranca::versioning {
namespace {

/// The R*Tree has no order, so each page reads all its hits. Past this many, reading by id is quicker.
constexpr std::size_t mostHits = 30'000;

std::string packValues(const std::vector<Value>& values) {
  std::string bytes;
  for (const Value& value : values) packValue(bytes, value);
  return bytes;
}

std::vector<Value> unpackValues(std::string_view bytes) {
  std::vector<Value> values;
  while (!bytes.empty()) {
    auto value = unpackValue(bytes);
    if (!value)
      refuse(ErrorCode::internal, "A stored feature is damaged. Restore the project from a backup.");
    values.push_back(std::move(*value));
  }
  return values;
}

}  // namespace

void FeatureStore::index(LayerId layer, RowId id, const FeatureRow& row) {
  if (row.deleted() || !row.reach) return;
  const Box& box = *row.reach;
  // Half a unit thick: flat entries would have no volume by which to choose their node.
  database_.run("INSERT OR REPLACE INTO feature_areas VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?6 + 0.5)", id,
                box.west, box.east, box.south, box.north, layer);
}

void FeatureStore::insert(LayerId layer, const FeatureRow& row, const Feature& state) {
  const RowId id{database_.insert("INSERT INTO features VALUES (NULL, ?, ?, ?, ?, ?, 0, ?, ?, ?, ?)", layer,
                                  row.id, row.number, row.changeset, row.revision, row.schema, row.reach,
                                  Blob{state.geometry.wkb()}, Blob{packValues(state.values)})};
  index(layer, id, row);
}

void FeatureStore::rewrite(LayerId layer, const FeatureRow& row, const Feature& state) {
  database_.run(
      "UPDATE features SET revision = ?, schema = ?, reach = ?, geometry = ?, fields = ? WHERE id = ?",
      row.revision, row.schema, row.reach, Blob{state.geometry.wkb()}, Blob{packValues(state.values)},
      row.row);
  index(layer, row.row, row);
}

void FeatureStore::insertLike(LayerId layer, const FeatureRow& row, RowId source) {
  const RowId id{
      database_.insert("INSERT INTO features SELECT NULL, layer, feature, ?, ?, ?, 0, schema, ?, geometry, "
                       "fields FROM features WHERE id = ?",
                       row.number, row.changeset, row.revision, row.reach, source)};
  index(layer, id, row);
}

void FeatureStore::withdraw(const FeatureRow& row, Revision revision) {
  database_.run("UPDATE features SET gone = 1, revision = ?, geometry = NULL, fields = NULL WHERE id = ?",
                revision, row.row);
  database_.run("DELETE FROM feature_areas WHERE id = ?", row.row);
}

void FeatureStore::move(const FeatureRow& row, Revision revision, ChangesetId to, VersionNumber number) {
  database_.run(
      "INSERT INTO features (layer, feature, number, changeset, revision, gone)"
      " SELECT layer, feature, number, changeset, ?, 1 FROM features WHERE id = ?",
      revision, row.row);
  database_.run("UPDATE features SET changeset = ?, number = ? WHERE id = ?", to, number, row.row);
}

VersionNumber FeatureStore::lastNumber(LayerId layer, FeatureId id) {
  return database_
      .value<VersionNumber>("SELECT max(number) FROM features WHERE layer = ? AND feature = ?", layer, id)
      .value_or(VersionNumber{});
}

Feature FeatureStore::stateOf(RowId row) {
  Rows rows = database_.query("SELECT geometry, fields FROM features WHERE id = ?", row);
  rows.next();
  return {Geometry::trusted(rows.get<std::string>(0)), unpackValues(rows.get<std::string_view>(1))};
}

Geometry FeatureStore::geometryOf(RowId row) {
  return Geometry::trusted(
      database_.value<std::string>("SELECT geometry FROM features WHERE id = ?", row).value_or(""));
}

void FeatureStore::scan(LayerId layer, FeatureId id, const Visitor& visit) {
  Rows rows = database_.query(
      "SELECT changeset, workspace, status, held_as, sealed, committed_in, lender, began, f.id, feature, "
      "number,"
      " revision, schema, reach FROM features f CROSS JOIN changesets c ON c.id = changeset"
      " WHERE f.layer = ? AND feature = ? AND NOT gone AND status < 3 ORDER BY number DESC",
      layer, id);
  for (FeatureRow r; rows.next();) {
    rows.read(r.changeset, r.workspace, r.status, r.heldAs, r.sealed, r.commit, r.lender, r.began, r.row,
              r.id, r.number, r.revision, r.schema, r.reach);
    if (!visit(r)) return;
  }
}

void FeatureStore::scan(const Berth& changeset, const Visitor& visit, FeatureId first) {
  Rows rows = database_.query(
      "SELECT id, feature, number, revision, schema, reach FROM features"
      " WHERE changeset = ? AND feature >= ? AND NOT gone ORDER BY feature",
      changeset.changeset, first);
  for (FeatureRow r{changeset}; rows.next();) {
    rows.read(r.row, r.id, r.number, r.revision, r.schema, r.reach);
    if (!visit(r)) return;
  }
}

std::vector<FeatureRow> FeatureStore::rowsIn(const Berth& changeset) {
  std::vector<FeatureRow> rows;
  scan(changeset, [&](const FeatureRow& row) {
    rows.push_back(row);
    return true;
  });
  return rows;
}

bool FeatureStore::hasRows(ChangesetId changeset) {
  return database_.value<int>("SELECT 1 FROM features WHERE changeset = ? AND NOT gone", changeset)
      .has_value();
}

std::vector<FeatureId> FeatureStore::ids(LayerId layer, FeatureId first, std::size_t limit) {
  return database_.column<FeatureId>(
      "SELECT DISTINCT feature FROM features WHERE layer = ? AND feature >= ? ORDER BY feature LIMIT ?",
      layer, first, limit);
}

std::vector<FeatureId> FeatureStore::idsNear(LayerId layer, const Box& box, FeatureId first,
                                             std::size_t limit) {
  auto ids = database_.column<FeatureId>(
      "SELECT feature FROM feature_areas a CROSS JOIN features f ON f.id = a.id WHERE west <= ?1 AND east >= "
      "?2"
      " AND south <= ?3 AND north >= ?4 AND layer_from <= ?5 AND layer_to >= ?5 AND f.layer = ?5 LIMIT ?6",
      box.east, box.west, box.north, box.south, layer, mostHits);
  if (ids.size() == mostHits) return idsNearInOrder(layer, box, first, limit);
  std::erase_if(ids, [&](FeatureId id) { return id < first; });
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  ids.resize(std::min(ids.size(), limit));
  return ids;
}

std::vector<FeatureId> FeatureStore::idsNearInOrder(LayerId layer, const Box& box, FeatureId first,
                                                    std::size_t limit) {
  Rows rows = database_.query(
      "SELECT feature, reach FROM features WHERE layer = ? AND feature >= ? ORDER BY feature", layer, first);
  std::vector<FeatureId> ids;
  while (ids.size() < limit && rows.next()) {
    const auto id = rows.get<FeatureId>(0);
    const auto reach = rows.get<std::optional<Box>>(1);
    if (reach && reach->meets(box) && (ids.empty() || ids.back() != id)) ids.push_back(id);
  }
  return ids;
}

std::vector<FeatureId> FeatureStore::idsChanged(ChangesetId changeset, Revision after, FeatureId first,
                                                std::size_t limit) {
  return database_.column<FeatureId>(
      "SELECT DISTINCT feature FROM features WHERE changeset = ? AND feature >= ? AND revision > ? ORDER BY "
      "feature LIMIT ?",
      changeset, first, after, limit);
}

}  // namespace tranca::versioning
