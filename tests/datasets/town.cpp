#include "town.hpp"

#include <sqlite3.h>

#include <stdexcept>

namespace tranca::test {
namespace {

void runTool(const User& user, const Arguments& words) {
  if (std::filesystem::exists(user.folder() / "roads.gpkg"))
    permissions(user.folder() / "roads.gpkg", std::filesystem::perms::owner_write,
                std::filesystem::perm_options::add);
  const Outcome outcome = Process({words, user.folder()}).wait();
  if (outcome.exitCode != 0 || outcome.err.find("ERROR") != std::string::npos)
    throw std::runtime_error(outcome.err);
}

Json roadAt(const std::string& name, int x, int y) {
  return {{"type", "Feature"},
          {"properties", {{"name", name}, {"lanes", 2}}},
          {"geometry", {{"type", "LineString"}, {"coordinates", {{x, y}, {x + 8, 9}}}}}};
}

std::string collectionOf(const Json& features) {
  return Json{{"type", "FeatureCollection"},
              {"crs", {{"type", "name"}, {"properties", {{"name", "EPSG:2193"}}}}},
              {"features", features}}
      .dump();
}

}  // namespace

Editor::Editor(const User& user, const std::string& file) {
  const std::filesystem::path path = user.folder() / file;
  // As an insistent user does, and only for the moment of opening.
  const auto before = status(path).permissions();
  permissions(path, before | std::filesystem::perms::owner_write);
  sqlite3_open_v2(path.c_str(), &connection_, SQLITE_OPEN_READWRITE, nullptr);
  permissions(path, before);
}

Editor::~Editor() { sqlite3_close(connection_); }

std::string Editor::run(const std::string& sql) {
  std::string values;
  const auto collect = [](void* into, int count, char** row, char** /*names*/) {
    auto& text = *static_cast<std::string*>(into);
    for (int column = 0; column < count; ++column)
      text += (text.empty() ? "" : " ") + std::string(row[column] == nullptr ? "null" : row[column]);
    return 0;
  };
  if (sqlite3_exec(connection_, sql.c_str(), collect, &values, nullptr) != SQLITE_OK)
    throw std::runtime_error(sql + ": " + sqlite3_errmsg(connection_));
  return values;
}

void Editor::switchOffTriggers() {
  sqlite3_db_config(connection_, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, nullptr);
}

Town::Town(int count) {
  Json features = Json::array();
  for (int id = 1; id <= count; ++id)
    features.push_back(roadAt("road " + std::to_string(id), 10 * id + 1, 1));
  ana.write("../source.geojson", collectionOf(features));
  ana.ok({"layer", "import", "../source.geojson", "--as", roads, "--layer", "roads"});
  ana.ok({"commit", "-m", "First"});
  bruno.ok({"update"});
}

std::string Town::nameOf(const User& user, int id) {
  return sql(user, "SELECT name FROM roads WHERE fid = " + std::to_string(id));
}

void Town::rename(const User& user, int id, const std::string& name) {
  sql(user, "UPDATE roads SET name = '" + name + "' WHERE fid = " + std::to_string(id));
}

void Town::ogrinfo(const User& user, const std::string& text) {
  runTool(user, {TRANCA_OGRINFO, roads, "-sql", text});
}

void Town::ogr2ogr(const User& user, Arguments arguments) {
  arguments.insert(arguments.begin(), TRANCA_OGR2OGR);
  runTool(user, arguments);
}

void Town::append(const User& user, const std::string& name, int x) {
  user.write("../new.geojson", collectionOf(Json::array({roadAt(name, x, 2)})));
  ogr2ogr(user, {"-append", "-nln", "roads", roads, "../new.geojson"});
}

void Town::publish(const User& user, int id, const std::string& name) {
  rename(user, id, name);
  user.ok({"commit", "-m", name});
}

std::string Town::refused(const User& user, const Arguments& arguments) {
  const Outcome outcome = user.run(arguments);
  EXPECT_EQ(outcome.exitCode, 1) << outcome;
  return outcome.err + outcome.out;
}

Json Town::json(const User& user, Arguments arguments) {
  arguments.emplace_back("--json");
  return Json::parse(user.ok(arguments));
}

}  // namespace tranca::test
