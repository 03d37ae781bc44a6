#include "tranca/client/gis/working/updating/tables.hpp"

#include <fmt/format.h>

#include <array>

namespace tranca::client {
namespace {

std::string declaredType(const Field& field) {
  constexpr std::array types{"BOOLEAN", "SMALLINT", "MEDIUMINT", "INTEGER", "FLOAT", "REAL",
                             "TEXT",    "TEXT",     "BLOB",      "DATE",    "TEXT",  "DATETIME"};
  static_assert(types.size() == namesOf(FieldType{}).size());
  const std::string type = types.at(static_cast<std::size_t>(field.type));
  return field.width > 0 ? fmt::format("{}({})", type, field.width) : type;
}

}  // namespace

void addColumn(Sql& file, FileLayer& table, const Field& field) {
  if (table.schema.indexOf(field.name)) return;
  const Field held = asGeoPackageHolds(table.name, {.fields = {field}}).fields.front();
  file.script(fmt::format("ALTER TABLE {} ADD COLUMN {} {}", sqlName(table.name), sqlName(held.name),
                          declaredType(held)));
  table.schema.fields.push_back(held);
}

void dropColumn(Sql& file, FileLayer& table, const std::string& name) {
  if (std::erase_if(table.schema.fields, [&](const Field& field) { return field.name == name; }) == 0) return;
  file.script(fmt::format("ALTER TABLE {} DROP COLUMN {}", sqlName(table.name), sqlName(name)));
  if (file.hasTable("gpkg_data_columns"))
    file.run("DELETE FROM gpkg_data_columns WHERE table_name = ? AND column_name = ?", table.name, name);
}

void setTitles(Sql& file, const TrackedLayer& layer) {
  file.run("UPDATE gpkg_contents SET description = ? WHERE table_name = ?", layer.schema.description,
           layer.name);
  // Titles are unique in a GeoPackage, so a second layer does without.
  file.run("UPDATE OR IGNORE gpkg_contents SET identifier = ? WHERE table_name = ?",
           layer.schema.title.empty() ? layer.name : layer.schema.title, layer.name);
}

void steerIds(Sql& file, const TrackedLayer& layer) {
  if (!layer.ids || !file.hasTable("sqlite_sequence")) return;
  const auto& [first, last] = *layer.ids;
  const auto used = file.integer("SELECT seq FROM sqlite_sequence WHERE name = ? AND seq BETWEEN ? AND ?",
                                 layer.name, first.value, last.value);
  file.run("DELETE FROM sqlite_sequence WHERE name = ?", layer.name);
  file.run("INSERT INTO sqlite_sequence VALUES (?, ?)", layer.name, used.value_or(first.value - 1));
}

}  // namespace tranca::client
