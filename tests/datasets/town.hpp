#pragma once

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <string>

#include "support/files.hpp"
#include "support/programs.hpp"

struct sqlite3;

namespace tranca::test {

using Json = nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// Plain SQLite on a user's GeoPackage, open for as long as the object lives.
class Editor {
 public:
  explicit Editor(const User& user, const std::string& file = "roads.gpkg");
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  ~Editor();

  /// Every value of every row, with a space between them. Throws if SQLite refuses.
  std::string run(const std::string& sql);
  /// From now on commits stay in the -wal file, whoever makes them.
  void holdEditsInWal() { run("PRAGMA journal_mode = WAL; SELECT count(*) FROM roads"); }
  void switchOffTriggers();

 private:
  sqlite3* connection_ = nullptr;
};

/// Two folders of a project with roads.gpkg. In its layer `roads`, feature N is called "road N", has 2 lanes
/// and runs from (10N + 1, 1) to (10N + 9, 9), in EPSG:2193.
class Town : public testing::Test {
 protected:
  static constexpr const char* roads = "roads.gpkg";
  static constexpr const char* west = "0,0,110,10";  ///< Has roads 1 to 10.
  static constexpr const char* east = "110,0,210,10";

  explicit Town(int count = 20);

  static std::string sql(const User& user, const std::string& text) { return Editor(user).run(text); }
  static std::string nameOf(const User& user, int id);
  static void rename(const User& user, int id, const std::string& name);
  /// Through GDAL, which has the functions that the spatial index needs.
  static void ogrinfo(const User& user, const std::string& text);
  static void ogr2ogr(const User& user, Arguments arguments);
  /// Adds a road that starts at (x, 2), as an editor does: without an id.
  static void append(const User& user, const std::string& name, int x);
  static void publish(const User& user, int id, const std::string& name);
  /// What a command that must exit with 1 says.
  static std::string refused(const User& user, const Arguments& arguments);
  static Json json(const User& user, Arguments arguments);
  /// A new clone, which shows what is public.
  User visitor() { return ana.in("..").clone("town", "visitor" + std::to_string(++visitors_)); }

  Site site;
  const User ana = site.addMember("town", "ana", "lead").clone("town");
  const User bruno = site.addMember("town", "bruno").clone("town");

 private:
  int visitors_ = 0;
};

}  // namespace tranca::test
