#include "town.hpp"

namespace tranca::test {
namespace {

using Areas = Town;

TEST_F(Areas, TwoFoldersEditNeighbouringAreasAndAThirdIsRefused) {
  const User carla = site.addMember("town", "carla").clone("town");
  EXPECT_FALSE(isWritable(ana.folder() / roads));
  ana.ok({"checkout", roads, "--bbox", west});
  bruno.ok({"checkout", roads, "--bbox", east});
  EXPECT_TRUE(isWritable(ana.folder() / roads));

  ogrinfo(ana, "UPDATE roads SET name = 'High Street' WHERE fid = 3");
  append(ana, "Ana Lane", 50);
  Editor open(bruno);
  open.holdEditsInWal();
  const auto written = last_write_time(bruno.folder() / roads);
  ogrinfo(bruno, "UPDATE roads SET lanes = 4 WHERE fid = 15");
  ogrinfo(bruno, "DELETE FROM roads WHERE fid = 16");
  append(bruno, "Bruno Way", 150);
  ASSERT_EQ(last_write_time(bruno.folder() / roads), written);
  const std::string anas = sql(ana, "SELECT fid FROM roads WHERE name = 'Ana Lane'");
  const std::string brunos = open.run("SELECT fid FROM roads WHERE name = 'Bruno Way'");
  EXPECT_THAT(bruno.ok({"status", "--ignored"}),
              AllOf(HasSubstr("roads: 1 inserted, 1 updated, 1 deleted"),
                    HasSubstr(std::string("area ") + east), Not(HasSubstr("gpkg-"))));

  EXPECT_THAT(refused(carla, {"checkout", roads, "--bbox", "100,0,105,10"}), HasSubstr("ana"));
  append(carla, "Carla Close", 160);
  const std::string carlas = sql(carla, "SELECT fid FROM roads WHERE name = 'Carla Close'");
  EXPECT_THAT(refused(carla, {"checkin", "-m", "Mine"}),
              AllOf(HasSubstr("Feature " + carlas), HasSubstr("bruno")));

  ana.ok({"checkin", "-m", "West"});
  bruno.ok({"checkin", "-m", "East"});
  carla.ok({"checkin", "-m", "Mine, now that the area is free"});
  EXPECT_FALSE(isWritable(ana.folder() / roads));
  EXPECT_EQ(open.run("SELECT name FROM roads WHERE fid IN (3, " + anas + ")"), "High Street Ana Lane");
  const User fresh = visitor();
  EXPECT_EQ(sql(fresh, "SELECT fid FROM roads WHERE fid > 20 ORDER BY name"),
            anas + ' ' + brunos + ' ' + carlas);
  EXPECT_EQ(sql(fresh, "SELECT fid, lanes FROM roads WHERE fid BETWEEN 15 AND 17"), "15 4 17 2");
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("No changes."));
}

TEST_F(Areas, InsertsKeepToTheFoldersOwnRangeAfterHigherIdsArrive) {
  for (int round = 0; round < 2; ++round) {
    append(ana, "a" + std::to_string(round), 300);
    append(bruno, "b" + std::to_string(round), 400);
    bruno.ok({"commit", "-m", "B"});
    ana.ok({"commit", "-m", "A"});
    bruno.ok({"update"});
  }
  EXPECT_EQ(sql(visitor(), "SELECT name FROM roads WHERE fid > 20 ORDER BY name"), "a0 a1 b0 b1");
}

TEST_F(Areas, AnAreaCloneHasItsAreaAndThoseThatItChecksOut) {
  bruno.in("..").ok({"clone", "town", "part", "--bbox", "-5,-5,40,10"});
  const User part = bruno.in("../part");
  EXPECT_EQ(sql(part, "SELECT fid FROM roads"), "1 2 3");
  sql(ana, "UPDATE roads SET name = 'new' WHERE fid IN (2, 15)");
  ana.ok({"commit", "-m", "Two"});
  part.ok({"checkout", roads, "--bbox", "190,0,200,10"});
  EXPECT_EQ(sql(part, "SELECT fid, name FROM roads WHERE fid > 1"), "2 new 3 road 3 19 road 19");

  append(part, "added", 191);
  part.ok({"checkin", "-m", "One more"});
  EXPECT_EQ(sql(visitor(), "SELECT count(*) FROM roads"), "21");

  ogrinfo(part, "INSERT INTO roads(fid, name) VALUES (7, 'my seven')");
  EXPECT_THAT(refused(part, {"save"}),
              AllOf(HasSubstr("Feature 7"), HasSubstr("not from this folder's range")));
  part.ok({"restore", roads});
  sql(part, "ALTER TABLE roads RENAME COLUMN lanes TO tracks");
  EXPECT_THAT(refused(part, {"save"}), HasSubstr("only an area"));
}

TEST_F(Areas, LocksAreListedPermittedAndReleasedByArea) {
  ana.ok({"checkout", roads, "--bbox", west, "--layer", "roads"});
  ana.ok({"checkout", roads, "--bbox", east, "--read"});
  ana.ok({"permit", "copy", roads, "--bbox", west});
  EXPECT_THAT(bruno.ok({"locks"}),
              testing::ContainsRegex("area 0,0,110,10 of layer 'roads' +derive +ana.*copy"));
  EXPECT_THAT(refused(bruno, {"checkout", roads, "--bbox", east, "--wait", "--timeout", "1"}),
              HasSubstr("expired"));
  refused(bruno, {"checkout", roads});

  rename(ana, 3, "mine");
  ana.ok({"release", roads, "--bbox", west});
  bruno.ok({"checkout", roads, "--bbox", "40,0,100,10"});
  refused(bruno, {"checkout", roads, "--feature", "3"});
  ana.ok({"checkin", "-m", "Three", roads});
  bruno.ok({"checkout", roads, "--layer", "roads"});
  EXPECT_EQ(nameOf(bruno, 3), "mine");
  rename(bruno, 4, "his");
  EXPECT_THAT(bruno.ok({"release", roads}), AllOf(HasSubstr("Released 1 file"), HasSubstr("stay locked")));
  for (const char* box : {"1,2,3", "5,0,1,1", "a,b,c,d"})
    EXPECT_EQ(ana.run({"checkout", roads, "--bbox", box}).exitCode, 2);
}

TEST_F(Areas, AnAreaIsCopiedBorrowedAndTakenWithItsChanges) {
  ana.ok({"checkout", roads, "--bbox", west, "--permit", "all"});
  rename(ana, 3, "draft");
  ana.ok({"save"});

  bruno.ok({"copy", roads, "--bbox", west});
  EXPECT_EQ(nameOf(bruno, 3), "draft");
  EXPECT_TRUE(isWritable(bruno.folder() / roads));
  rename(bruno, 4, "tried");
  bruno.ok({"return", roads, "--discard"});
  EXPECT_EQ(sql(bruno, "SELECT name FROM roads WHERE fid IN (3, 4)"), "road 3 road 4");

  bruno.ok({"borrow", roads, "--bbox", west});
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("borrowed area"));
  rename(bruno, 3, "better");
  EXPECT_THAT(bruno.ok({"return", roads, "--bbox", west}), HasSubstr("with your changes"));
  EXPECT_FALSE(isWritable(bruno.folder() / roads));
  ana.ok({"update"});
  EXPECT_EQ(nameOf(ana, 3), "better");

  bruno.ok({"take", roads, "--bbox", west});
  bruno.ok({"commit", "-m", "Taken"});
  EXPECT_EQ(nameOf(visitor(), 3), "better");
}

TEST_F(Areas, TheInboxsAdvicePermitsOnlyTheAreaThatWasAskedOfAWholeDataset) {
  ana.ok({"checkout", roads});
  refused(bruno, {"borrow", roads, "--bbox", west});
  EXPECT_THAT(ana.ok({"inbox"}),
              HasSubstr("tranca permit lend roads.gpkg --layer roads --bbox=0,0,110,10\n"));
  ana.ok({"permit", "lend", roads, "--layer", "roads", "--bbox=0,0,110,10"});
  EXPECT_THAT(refused(bruno, {"borrow", roads, "--bbox", east}), HasSubstr("not permitted"));
  bruno.ok({"borrow", roads, "--bbox", west});
}

}  // namespace
}  // namespace tranca::test
