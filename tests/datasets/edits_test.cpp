#include <atomic>

#include "client/mock_server.hpp"
#include "town.hpp"

namespace tranca::test {
namespace {

using Edits = Town;

TEST_F(Edits, AreFoundInARewrittenTableAndInAReplacedFile) {
  ogr2ogr(ana, {"../copy.gpkg", roads, "-preserve_fid", "-where", "fid <> 5"});
  ogr2ogr(ana, {"-overwrite", "-preserve_fid", roads, "../copy.gpkg"});
  EXPECT_THAT(ana.ok({"save"}), HasSubstr("roads: 1 deleted\n"));
  Editor(ana, "../copy.gpkg")
      .run(
          "DROP TRIGGER rtree_roads_geom_update3; DROP TRIGGER rtree_roads_geom_update4; UPDATE roads SET "
          "lanes = 3 WHERE fid = 6");
  std::filesystem::rename(ana.folder() / "../copy.gpkg", ana.folder() / roads);
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("roads: 1 updated\n"));
  ana.ok({"checkin", "-m", "Two"});
  append(ana, "later", 300);
  EXPECT_EQ(sql(ana, "SELECT fid >= 1000000 FROM roads WHERE name = 'later'"), "1");
  EXPECT_EQ(sql(visitor(), "SELECT fid, lanes FROM roads WHERE fid BETWEEN 5 AND 6"), "6 3");
}

TEST_F(Edits, ColumnsAndLayersComeAndGoWithoutHarmToAColleaguesEdit) {
  rename(bruno, 9, "his");
  sql(ana,
      "ALTER TABLE roads ADD COLUMN speed REAL; UPDATE roads SET speed = 50.5 WHERE fid = 2; ALTER TABLE "
      "roads DROP COLUMN lanes");
  ogr2ogr(ana, {"-update", "-nln", "paths", "-where", "name = 'road 1'", roads, "../source.geojson"});
  EXPECT_THAT(ana.ok({"status"}), AllOf(HasSubstr("roads: schema changed, 1 updated\n"),
                                        HasSubstr("paths: layer added, 1 inserted")));
  EXPECT_THAT(ana.ok({"diff"}), AllOf(HasSubstr("dropped field lanes"), HasSubstr("speed: null -> 50.5")));
  ana.ok({"commit", "-m", "Reshaped"});
  bruno.ok({"update"});
  EXPECT_EQ(sql(bruno, "SELECT name, speed FROM roads WHERE fid IN (2, 9); SELECT name FROM paths"),
            "road 2 50.5 his null road 1");
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("roads: 1 updated\n"));
  EXPECT_THAT(refused(bruno, {"checkout", roads, "--bbox", west}), HasSubstr("layer"));

  ogrinfo(bruno, "DROP TABLE paths");
  bruno.ok({"commit", "-m", "No paths"});
  ana.ok({"update"});
  EXPECT_EQ(sql(ana, "SELECT table_name FROM gpkg_contents"), "roads");
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("No changes."));
}

TEST_F(Edits, AColumnOfAnotherTypeReachesOthers) {
  sql(ana,
      "ALTER TABLE roads DROP COLUMN lanes; ALTER TABLE roads ADD COLUMN lanes TEXT; UPDATE roads SET lanes "
      "= 'two' WHERE fid = 1");
  ana.ok({"commit", "-m", "Words"});
  rename(bruno, 9, "his");
  EXPECT_THAT(refused(bruno, {"update"}), HasSubstr("save, and update again"));
  bruno.ok({"save"});
  bruno.ok({"update"});
  EXPECT_EQ(sql(bruno, "SELECT name, lanes FROM roads WHERE fid IN (1, 9)"), "road 1 two his null");
}

TEST_F(Edits, ABadValueOrFileIsNamedAndNothingIsSent) {
  sql(ana, "UPDATE roads SET lanes = 'many' WHERE fid = 4");
  EXPECT_THAT(refused(ana, {"checkin", "-m", "Bad"}), AllOf(HasSubstr("Feature 4"), HasSubstr("lanes")));
  for (const char* bytes : {"", "not a database, though long enough to be taken for one"}) {
    ana.write(roads, bytes);
    EXPECT_THAT(ana.ok({"status"}), HasSubstr("edited"));
    EXPECT_THAT(refused(ana, {"save"}), HasSubstr(roads));
    refused(ana, {"update"});
    EXPECT_EQ(ana.read(roads), bytes);
  }
  ana.ok({"restore", roads});
  EXPECT_EQ(sql(ana, "SELECT count(*), sum(lanes) FROM roads"), "20 40");
}

TEST_F(Edits, ALedgerOfANewerFormatIsRefused) {
  Editor(ana, ".tranca/datasets/o1").run("PRAGMA user_version = 2");
  EXPECT_THAT(refused(ana, {"status"}), HasSubstr("Install a newer tranca"));
}

TEST_F(Edits, DiffAndLogGoDownToTheField) {
  publish(bruno, 3, "Mill Road");
  rename(ana, 3, "Mine");
  ogrinfo(ana, "DELETE FROM roads WHERE fid = 4");
  EXPECT_THAT(ana.ok({"diff"}), AllOf(HasSubstr("name: \"road 3\" -> \"Mine\""), HasSubstr("deleted roads 4"),
                                      Not(HasSubstr("lanes: 2 ->"))));
  const Json unsaved = Json::parse(ana.ok({"diff", roads, "--geojson"}));
  EXPECT_EQ(unsaved["features"][0]["properties"]["_fields"], Json::array({"name"}));
  EXPECT_EQ(unsaved["features"][1]["geometry"]["coordinates"][0], Json::array({41, 1}));
  EXPECT_EQ(unsaved["crs"]["properties"]["name"], "EPSG:2193");

  ana.ok({"restore", roads, "--feature", "3"});
  ana.ok({"save"});
  EXPECT_THAT(ana.ok({"diff", roads, "--parent"}), HasSubstr("roads: 1 deleted\n"));
  EXPECT_THAT(ana.ok({"diff", roads, "--from", "1", "--to", "2"}),
              HasSubstr("name: \"road 3\" -> \"Mill Road\""));
  EXPECT_THAT(
      ana.ok({"log", roads, "--feature", "3"}),
      testing::ContainsRegex("bruno +Mill Road +name: \"road 3\" -> \"Mill Road\"\n.*ana +First +inserted"));
}

/// Large enough for the change log to be used.
class LargeLayer : public Town {
 protected:
  LargeLayer() : Town(5100) {}
};

TEST_F(LargeLayer, TheChangeLogIsTrustedOnlyWhileItIsWhole) {
  const auto edited = [&](const Arguments& command) {
    return json(ana, command)["items"][0]["layers"][0]["updated"];
  };
  const auto untraced = [&](int id) {
    Editor editor(ana);
    editor.switchOffTriggers();
    editor.run("UPDATE roads SET lanes = 9 WHERE fid = " + std::to_string(id));
  };
  untraced(1);
  EXPECT_EQ(edited({"status"}), 1);
  // The one case that the log hides, which also shows that the other rows are not read.
  untraced(2);
  append(ana, "traced", 5);
  EXPECT_EQ(edited({"status"}), 1);
  EXPECT_EQ(edited({"status", "--rescan"}), 2);

  int count = 2;
  for (const char* damage : {"DELETE FROM gpkgext_tranca_log", "DROP TRIGGER gpkgext_tranca_1_update"}) {
    ana.ok({"update"});
    sql(ana, "UPDATE roads SET lanes = 9 WHERE fid = 10" + std::to_string(++count) + "; " + damage);
    rename(ana, ++count, "more");
    EXPECT_EQ(edited({"status"}), count) << damage;
  }

  std::atomic<std::size_t> largest = 0;
  const MockServer mock(site.server().url(), [&](MockServer::Exchange& exchange) {
    largest = std::max(largest.load(), exchange.answer.size());
  });
  ana.with("TRANCA_URL", mock.url()).ok({"checkin", "-m", "A few"});
  bruno.with("TRANCA_URL", mock.url()).ok({"update"});
  EXPECT_LT(largest, 5000);
  EXPECT_EQ(sql(bruno, "SELECT count(*) FROM roads WHERE lanes = 9 OR name = 'more'"), "6");
}

}  // namespace
}  // namespace tranca::test
