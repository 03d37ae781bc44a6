#include "tranca/client/gis/working/store/ledger.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

/// Raise it with any change to the tables, the header or a RowPrint, and go on reading the older ones.
constexpr std::int64_t ledgerFormat = 1;

constexpr const char* ledgerTables = R"(
  -- The header, the last look, and while an update is in doubt the header before it: JSON.
  CREATE TABLE records(name TEXT PRIMARY KEY, value TEXT) WITHOUT ROWID;
  CREATE TABLE bases(layer INT, id INT, version INT, print BLOB, PRIMARY KEY(layer, id)) WITHOUT ROWID;
  -- Rows that may differ from their base though the change log does not name them; how, at the last look.
  CREATE TABLE watched(layer INT, id INT, edit INT, PRIMARY KEY(layer, id)) WITHOUT ROWID;
  -- Features that the next update asks about, since the layer's mark does not account for their base.
  CREATE TABLE doubts(layer INT, id INT, conflict INT DEFAULT 0, PRIMARY KEY(layer, id)) WITHOUT ROWID;
  -- Writes that are sent and not answered. A deletion has an empty print.
  CREATE TABLE sent(layer INT, id INT, print BLOB, PRIMARY KEY(layer, id)) WITHOUT ROWID;
  -- Earlier bases. A null version stands for a feature that was not there.
  CREATE TABLE undo(layer INT, id INT, version INT, print BLOB, PRIMARY KEY(layer, id)) WITHOUT ROWID;
  CREATE TABLE checked_in(layer INT, id INT, version INT, print BLOB, PRIMARY KEY(layer, id)) WITHOUT ROWID;
)";

}  // namespace

void Ledger::create(const std::filesystem::path& file) {
  std::filesystem::create_directories(file.parent_path());
  std::filesystem::remove(file);
  std::filesystem::remove(file.string() + "-journal");
  Sql sql(file, Sql::Access::create);
  sql.script(fmt::format("BEGIN; {} PRAGMA user_version = {}; COMMIT", ledgerTables, ledgerFormat));
}

Ledger::Ledger(const std::filesystem::path& file) : sql_(file, Sql::Access::write) {
  if (const auto format = sql_.integer("PRAGMA user_version").value_or(0); format > ledgerFormat) {
    fail(Fault::badState,
         "'{}' has format {}, and this tranca knows formats up to {}. Install a newer tranca.", file.string(),
         format, ledgerFormat);
  }
  if (const auto header = stored("header")) header_ = headerFrom(Json::parse(*header));
}

void Ledger::atomically(const std::function<void()>& work) {
  const Header before = header_;
  try {
    sql_.atomically([&] {
      work();
      store("header", jsonOf(header_).dump());
    });
  } catch (...) {
    header_ = before;
    throw;
  }
}

std::optional<std::string> Ledger::stored(std::string_view name) {
  auto values = sql_.texts("SELECT value FROM records WHERE name = ?", std::string(name));
  return values.empty() ? std::nullopt : std::optional(std::move(values.front()));
}

void Ledger::store(std::string_view name, const std::optional<std::string>& value) {
  if (value == stored(name)) return;
  if (value) return sql_.run("REPLACE INTO records VALUES (?, ?)", std::string(name), *value);
  sql_.run("DELETE FROM records WHERE name = ?", std::string(name));
}

std::optional<Look> Ledger::look() {
  const auto text = stored("look");
  return text ? std::optional(lookFrom(Json::parse(*text))) : std::nullopt;
}

void Ledger::setLook(const std::optional<Look>& look) {
  store("look", look ? std::optional(jsonOf(*look).dump()) : std::nullopt);
}

std::optional<FeatureBase> Ledger::base(LayerKey layer, FeatureId id) {
  SqlStatement& row =
      sql_.query("SELECT version, print FROM bases WHERE layer = ? AND id = ?", layer.value, id.value);
  if (!row.next()) return std::nullopt;
  FeatureBase base{VersionNumber{row.integer(0)}, RowPrint(row.bytes(1))};
  row.reset();
  return base;
}

void Ledger::setBase(LayerKey layer, FeatureId id, const std::optional<FeatureBase>& base) {
  if (!base) return sql_.run("DELETE FROM bases WHERE layer = ? AND id = ?", layer.value, id.value);
  sql_.run("REPLACE INTO bases VALUES (?, ?, ?, ?)", layer.value, id.value, base->version.value,
           SqlBlob{base->print.bytes()});
}

void Ledger::forgetOtherLayers() {
  for (std::int64_t key = 1; key <= header_.lastKey.value; ++key) {
    if (std::ranges::count(header_.layers, LayerKey{key}, &TrackedLayer::key) > 0) continue;
    for (const char* table : {"bases", "watched", "doubts", "sent", "checked_in"})
      sql_.run(fmt::format("DELETE FROM {} WHERE layer = ?", table), key);
  }
}

void Ledger::setEdit(LayerKey layer, FeatureId id, std::optional<FeatureChangeKind> edit) {
  if (edit)
    return sql_.run("REPLACE INTO watched VALUES (?, ?, ?)", layer.value, id.value,
                    static_cast<std::int64_t>(*edit));
  sql_.run("UPDATE watched SET edit = NULL WHERE layer = ? AND id = ?", layer.value, id.value);
}

std::vector<FeatureId> Ledger::ids(const std::string& query, LayerKey layer) {
  std::vector<FeatureId> found;
  for (SqlStatement& row = sql_.query(query, layer.value); row.next();) found.emplace_back(row.integer(0));
  return found;
}

std::vector<FeatureId> Ledger::edits(LayerKey layer) {
  return ids("SELECT id FROM watched WHERE layer = ? AND edit NOT NULL ORDER BY id", layer);
}

std::vector<FeatureId> Ledger::conflicts(LayerKey layer) {
  return ids(
      "SELECT id FROM doubts JOIN watched USING (layer, id) WHERE layer = ? AND conflict AND edit NOT NULL "
      "ORDER BY id",
      layer);
}

void Ledger::keepIn(std::string_view table, LayerKey layer, FeatureId id) {
  sql_.run(fmt::format("INSERT OR IGNORE INTO {} SELECT ?1, ?2, version, print FROM (SELECT 1) "
                       "LEFT JOIN bases ON layer = ?1 AND id = ?2",
                       table),
           layer.value, id.value);
}

void Ledger::restoreBasesFrom(std::string_view table) {
  sql_.script(fmt::format(R"(
    DELETE FROM bases WHERE (layer, id) IN (SELECT layer, id FROM {0});
    INSERT INTO bases SELECT * FROM {0} WHERE version NOT NULL;
    INSERT OR IGNORE INTO watched(layer, id) SELECT layer, id FROM {0};
    INSERT OR IGNORE INTO doubts(layer, id) SELECT layer, id FROM {0};
    DELETE FROM {0})",
                          table));
  setLook(std::nullopt);
}

void Ledger::prepareUndo() { store("undo", jsonOf(header_).dump()); }

void Ledger::keepForUndo(LayerKey layer, FeatureId id) { keepIn("undo", layer, id); }

void Ledger::settleUndo(std::string_view tokenInFile) {
  atomically([&] {
    if (tokenInFile != header_.logStart.token) {
      header_ = {headerFrom(Json::parse(stored("undo").value())).layers, header_.lastKey, LogState{}};
      restoreBasesFrom("undo");
    }
    sql_.script("DELETE FROM undo");
    store("undo", std::nullopt);
    forgetOtherLayers();
  });
}

void Ledger::keepCheckedIn(LayerKey layer, FeatureId id) { keepIn("checked_in", layer, id); }

void Ledger::forgetCheckedIn() {
  atomically([&] {
    sql_.script("DELETE FROM checked_in");
    for (TrackedLayer& layer : header_.layers) {
      layer.savedAsNew = false;
      layer.checkedInSchema.reset();
    }
  });
}

void Ledger::returnToCheckedIn(bool all) {
  atomically([&] {
    if (all) {
      std::erase_if(header_.layers, [](const TrackedLayer& layer) { return layer.savedAsNew; });
      for (TrackedLayer& layer : header_.layers) {
        if (!layer.checkedInSchema) continue;
        layer.schema = *layer.checkedInSchema;
        header_.logStart = {};
      }
    } else {
      sql_.script(
          "DELETE FROM checked_in WHERE (layer, id) NOT IN (SELECT layer, id FROM watched WHERE edit NOT "
          "NULL)");
    }
    restoreBasesFrom("checked_in");
    sql_.script("DELETE FROM sent");
    forgetOtherLayers();
    forgetCheckedIn();
  });
}

}  // namespace tranca::client
