#include "layers/surveyor.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <sqlite3.h>

namespace tranca::test {
namespace {

Arguments joined(Arguments words, const Arguments& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

}  // namespace

Lines sql(const std::filesystem::path& database, const std::string& statements) {
  sqlite3* opened = nullptr;
  sqlite3_open(database.c_str(), &opened);
  const std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection(opened, sqlite3_close);
  const auto add = [](void* rows, int count, char** values, char** /*names*/) {
    std::string& row = static_cast<Lines*>(rows)->emplace_back();
    for (int column = 0; column < count; ++column)
      row += std::string(column == 0 ? "" : "|") + (values[column] == nullptr ? "NULL" : values[column]);
    return 0;
  };
  Lines rows;
  if (sqlite3_exec(opened, statements.c_str(), add, &rows, nullptr) != SQLITE_OK)
    throw std::runtime_error(statements + ": " + sqlite3_errmsg(opened));
  return rows;
}

std::string tool(const std::filesystem::path& folder, Arguments words) {
  words.insert(words.begin(), "/usr/bin/env");
  const Outcome outcome = Process({words, folder}).wait();
  if (outcome.exitCode != 0) throw std::runtime_error(words[1] + ": " + outcome.err);
  return outcome.out;
}

std::string Surveyor::write(const std::string& name, std::string_view bytes) const {
  writeFile(file(name), bytes);
  return file(name);
}

std::string Surveyor::import(const std::string& source, const std::string& dataset,
                             const Arguments& options) const {
  const auto answer =
      nlohmann::json::parse(ana.ok(joined({"layer", "import", source, "--as", dataset, "--json"}, options)));
  return answer.at("inserted").dump() + '/' + answer.at("updated").dump() + '/' + answer.at("deleted").dump();
}

std::string Surveyor::refusal(const std::string& source, const Arguments& options) const {
  const Outcome outcome = ana.run(joined({"layer", "import", source, "--as", "refused.gpkg"}, options));
  EXPECT_NE(outcome.exitCode, 0) << outcome;
  EXPECT_THAT(outcome.out, ::testing::Not(::testing::HasSubstr("Began")));
  EXPECT_FALSE(std::filesystem::exists(ana.folder() / "refused.gpkg"));
  return outcome.err;
}

std::string Surveyor::exported(const std::string& dataset, const std::string& extension,
                               const Arguments& options) {
  std::string target = file("export" + std::to_string(++names_) + extension);
  ana.ok(joined({"layer", "export", dataset, target}, options));
  return target;
}

Lines Surveyor::seenByGdal(const std::string& source, const Arguments& options) {
  const std::string copy = file("seen" + std::to_string(++names_) + ".gpkg");
  tool(files.path(), joined({"ogr2ogr", copy, source, "-lco", "SPATIAL_INDEX=NO", "-lco", "GEOMETRY_NAME=g",
                             "-lco", "FID=seen_id"},
                            options));
  Lines seen;
  for (const std::string& table : sql(copy, "SELECT table_name FROM gpkg_contents ORDER BY 1")) {
    std::string columns = "''";
    const std::string fields = "FROM pragma_table_info('" + table + "') WHERE NOT pk AND name != 'g'";
    for (const std::string& name : sql(copy, "SELECT name " + fields)) columns += ", quote(\"" + name + "\")";
    const Lines system =
        sql(copy, "SELECT srs_id FROM gpkg_geometry_columns WHERE table_name = '" + table + "'");
    if (!system.empty()) columns += ", hex(g)";
    for (const Lines& part : {sql(copy, "SELECT name, type " + fields), system,
                              sql(copy, fmt::format("SELECT {} FROM \"{}\"", columns, table))})
      seen.insert(seen.end(), part.begin(), part.end());
    // GDAL numbers a system that has no code from 100000.
    if (system == Lines{"100000"}) seen.push_back(tool(files.path(), {"gdalsrsinfo", "-o", "proj4", copy}));
  }
  return seen;
}

}  // namespace tranca::test
