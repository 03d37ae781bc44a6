#include "tranca/client/gis/working/store/change_log.hpp"

#include <fmt/format.h>

#include <string_view>

#include "tranca/client/remote/server.hpp"

namespace tranca::client {
namespace {

// GDAL and QGIS do not list tables whose names start with "gpkg".
constexpr const char* logTables = R"(
  DROP TABLE IF EXISTS gpkgext_tranca_log;
  DROP TABLE IF EXISTS gpkgext_tranca_token;
  CREATE TABLE gpkgext_tranca_log(layer INTEGER, id INTEGER);
  CREATE TABLE gpkgext_tranca_token(token TEXT);
  CREATE TRIGGER gpkgext_tranca_cut AFTER DELETE ON gpkgext_tranca_log BEGIN DELETE FROM gpkgext_tranca_token; END;
  CREATE TRIGGER gpkgext_tranca_altered AFTER UPDATE ON gpkgext_tranca_log BEGIN DELETE FROM gpkgext_tranca_token; END;
)";

constexpr const char* logTriggers = R"(
  CREATE TRIGGER gpkgext_tranca_{0}_insert AFTER INSERT ON {1}
    BEGIN INSERT INTO gpkgext_tranca_log VALUES ({0}, NEW.{2}); END;
  CREATE TRIGGER gpkgext_tranca_{0}_update AFTER UPDATE ON {1}
    BEGIN INSERT INTO gpkgext_tranca_log SELECT {0}, OLD.{2} UNION SELECT {0}, NEW.{2}; END;
  CREATE TRIGGER gpkgext_tranca_{0}_delete AFTER DELETE ON {1}
    BEGIN INSERT INTO gpkgext_tranca_log VALUES ({0}, OLD.{2}); END;
)";

void dropTriggersLike(Sql& file, const std::string& pattern) {
  for (const std::string& name :
       file.texts("SELECT name FROM sqlite_master WHERE type = 'trigger' AND name LIKE ?", pattern))
    file.script("DROP TRIGGER " + sqlName(name));
}

/// The index's two triggers for a changed id run on every update, and call functions that plain SQLite lacks.
void narrowIndexTriggers(Sql& file, const TrackedLayer& layer) {
  constexpr std::string_view event = " AFTER UPDATE ON ";
  for (const int number : {3, 4}) {
    const std::string name =
        fmt::format("rtree_{}_{}_update{}", layer.name, layer.schema.geometryColumn, number);
    for (std::string text :
         file.texts("SELECT sql FROM sqlite_master WHERE type = 'trigger' AND name = ?", name)) {
      const std::size_t at = text.find(event, sqlName(name).size());
      if (at == std::string::npos) continue;
      // On one line, GDAL would take it for a faulty trigger of GeoPackage 1.2 and replace it.
      text.replace(at, event.size(), fmt::format(" AFTER UPDATE\nOF {} ON ", sqlName(layer.schema.idColumn)));
      file.script(fmt::format("DROP TRIGGER {}; {}", sqlName(name), text));
    }
  }
}

}  // namespace

LogState readLogState(Sql& file) {
  if (!file.hasTable("gpkgext_tranca_log") || !file.hasTable("gpkgext_tranca_token")) return {};
  const auto tokens = file.texts("SELECT token FROM gpkgext_tranca_token");
  return {tokens.empty() ? "" : tokens.front(), file.integer("PRAGMA schema_version").value_or(0),
          file.integer("SELECT max(rowid) FROM gpkgext_tranca_log").value_or(0)};
}

std::vector<FeatureId> loggedIds(Sql& file, LayerKey layer) {
  std::vector<FeatureId> ids;
  for (SqlStatement& row = file.query("SELECT id FROM gpkgext_tranca_log WHERE layer = ?", layer.value);
       row.next();)
    ids.emplace_back(row.integer(0));
  return ids;
}

LogState restartLog(Sql& file, const std::vector<TrackedLayer>& tracked,
                    const std::map<std::string, FileLayer>& layers) {
  dropTriggersLike(file, "gpkgext_tranca_%");
  file.script(logTables);
  bool complete = true;
  for (const TrackedLayer& layer : tracked) {
    const auto found = layers.find(layer.name);
    if (found == layers.end()) continue;
    file.script(fmt::format(logTriggers, layer.key.value, sqlName(layer.name),
                            sqlName(found->second.schema.idColumn)));
    // A REPLACE that meets a unique index deletes the other row, and runs no trigger for it.
    complete = complete && !file.integer("SELECT 1 FROM pragma_index_list(?) WHERE \"unique\"", layer.name);
  }
  file.run("INSERT INTO gpkgext_tranca_token VALUES (?)", newIdempotencyKey());
  LogState state = readLogState(file);
  if (!complete) state.schemaVersion = 0;
  return state;
}

void adaptNewFile(Sql& file, const std::vector<TrackedLayer>& tracked) {
  // GDAL drops and makes the triggers of its feature counts around every insert, if the file has them.
  dropTriggersLike(file, "trigger_%_feature_count_%");
  file.script("DROP TABLE IF EXISTS gpkg_ogr_contents");
  for (const TrackedLayer& layer : tracked) narrowIndexTriggers(file, layer);
}

}  // namespace tranca::client
