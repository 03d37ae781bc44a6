#include "town.hpp"

namespace tranca::test {
namespace {

using Updates = Town;

TEST_F(Updates, GoIntoAnOpenFileBesideItsEditsAndKeepTheIndexRight) {
  Editor open(bruno);
  open.holdEditsInWal();
  open.run("UPDATE roads SET name = 'his' WHERE fid = 1");
  ogrinfo(ana, "UPDATE roads SET geom = (SELECT geom FROM roads WHERE fid = 20) WHERE fid = 2");
  ogrinfo(ana, "DELETE FROM roads WHERE fid = 3");
  append(ana, "hers", 500);
  ana.ok({"commit", "-m", "Three"});
  EXPECT_THAT(bruno.ok({"update"}), HasSubstr("roads: 1 inserted, 1 updated, 1 deleted"));
  EXPECT_EQ(
      open.run("SELECT name FROM roads JOIN rtree_roads_geom ON id = fid WHERE minx > 200 ORDER BY fid"),
      "road 2 road 20 hers");
  EXPECT_EQ(open.run("SELECT count(*) FROM rtree_roads_geom; SELECT name FROM roads WHERE fid = 1; PRAGMA "
                     "integrity_check"),
            "20 his ok");
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("roads: 1 updated\n"));
}

TEST_F(Updates, AFeatureEditedOnBothSidesStaysAndIsNeverCheckedIn) {
  sql(ana, "UPDATE roads SET name = 'hers' WHERE fid IN (3, 4)");
  ana.ok({"commit", "-m", "Hers"});
  sql(bruno, "UPDATE roads SET name = 'his' WHERE fid IN (3, 5)");
  EXPECT_THAT(refused(bruno, {"checkin", "-m", "His"}), HasSubstr("Feature 3"));
  EXPECT_THAT(refused(bruno, {"checkout", roads}), HasSubstr("feature 3 of layer 'roads'"));
  EXPECT_THAT(refused(bruno, {"update"}), HasSubstr("--feature 3"));
  EXPECT_EQ(sql(bruno, "SELECT name FROM roads WHERE fid IN (3, 4, 5)"), "his hers his");
  refused(bruno, {"checkin", "-m", "His"});

  bruno.ok({"restore", roads, "--feature", "3"});
  bruno.ok({"checkin", "-m", "His"});
  EXPECT_EQ(sql(visitor(), "SELECT name FROM roads WHERE fid IN (3, 4, 5)"), "hers hers his");
}

TEST_F(Updates, AnAbortTakesBackWhatWasSavedAndRecoverHasIt) {
  sql(ana, "UPDATE roads SET name = 'saved' WHERE fid IN (1, 2)");
  append(ana, "new", 300);
  ana.ok({"save"});
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("saved  roads.gpkg"));
  rename(ana, 2, "further");
  ana.ok({"abort"});
  const std::string query = "SELECT name FROM roads WHERE fid NOT BETWEEN 3 AND 20";
  EXPECT_EQ(sql(ana, query), "road 1 further");

  EXPECT_THAT(ana.ok({"recover"}), HasSubstr("layer roads"));
  EXPECT_THAT(refused(ana, {"recover", roads}), HasSubstr("Feature 2"));
  ana.ok({"recover", roads, "--to", "../kept.geojson"});
  EXPECT_EQ(Json::parse(ana.read("../kept.geojson"))["features"].size(), 3);
  ana.ok({"restore", roads});
  ana.ok({"recover", roads});
  ana.ok({"commit", "-m", "After all"});
  EXPECT_EQ(sql(visitor(), query), "saved saved new");
}

TEST_F(Updates, AfterAnAbortFromElsewhereSavedFeaturesAreEditsAgain) {
  sql(bruno, "ALTER TABLE roads ADD COLUMN note TEXT; UPDATE roads SET note = 'his' WHERE fid = 1");
  bruno.ok({"save"});
  site.admin().ok({"admin", "abort", json(bruno, {"status"})["transaction"], "--project", "town"});
  bruno.ok({"update"});
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("roads: schema changed, 1 updated"));
  refused(bruno, {"commit", "-m", "Again"});
  bruno.ok({"commit", "-m", "Again"});
  EXPECT_EQ(sql(visitor(), "SELECT note FROM roads WHERE fid = 1"), "his");
}

TEST_F(Updates, ADatasetMovesAndGoesButNotFromUnderAnEditor) {
  ana.ok({"mv", roads, "maps/streets.gpkg"});
  ana.ok({"commit", "-m", "Moved"});
  {
    Editor open(bruno);
    open.holdEditsInWal();
    open.run("UPDATE roads SET name = 'his' WHERE fid = 1");
    EXPECT_THAT(refused(bruno, {"update"}), HasSubstr("open in a program"));
  }
  bruno.ok({"update"});
  EXPECT_THAT(bruno.ok({"status"}), AllOf(HasSubstr("maps/streets.gpkg"), HasSubstr("roads: 1 updated")));
  refused(bruno, {"rm", "maps"});

  ana.ok({"rm", "maps"});
  ana.ok({"commit", "-m", "Gone"});
  EXPECT_TRUE(filesIn(ana.folder()).empty());
  EXPECT_THAT(refused(bruno, {"update"}), HasSubstr("stays as an untracked file"));
  EXPECT_EQ(Editor(bruno, "maps/streets.gpkg").run("SELECT name FROM roads WHERE fid = 1"), "his");
}

TEST_F(Updates, ClonesShowThePastOrAnotherFoldersSavedWork) {
  publish(ana, 1, "second");
  bruno.in("..").ok({"clone", "town", "past", "--at", "1", "--only", roads});
  EXPECT_EQ(nameOf(bruno.in("../past"), 1), "road 1");

  ana.ok({"checkout", roads, "--bbox", east});
  rename(ana, 15, "saved");
  ana.ok({"save"});
  ana.in("..").ok(
      {"clone", "town", "again", "--bbox", west, "--attach", json(ana, {"status"})["transaction"]});
  const User again = ana.in("../again");
  EXPECT_EQ(nameOf(again, 15), "saved");
  EXPECT_THAT(again.ok({"status"}), HasSubstr("saved  roads.gpkg"));
  again.ok({"abort"});
  EXPECT_EQ(nameOf(again, 15), "road 15");
}

}  // namespace
}  // namespace tranca::test
