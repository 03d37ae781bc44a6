#include "town.hpp"

namespace tranca::test {
namespace {

using Steering = Town;

constexpr const char* touchedRoads = "SELECT name FROM roads WHERE fid NOT BETWEEN 4 AND 20";

TEST_F(Steering, ARollbackTakesFeaturesBackAndRecoverHasThem) {
  rename(ana, 1, "kept");
  ana.ok({"savepoint", "good"});
  sql(ana, "UPDATE roads SET name = 'later' WHERE fid IN (1, 2)");
  ogrinfo(ana, "DELETE FROM roads WHERE fid = 3");
  append(ana, "new", 300);
  ana.ok({"rollback", "good"});
  EXPECT_EQ(sql(ana, touchedRoads), "kept road 2 road 3");
  EXPECT_THAT(ana.ok({"status", "--rescan"}), HasSubstr("saved  roads.gpkg"));
  ana.ok({"recover", roads});
  EXPECT_EQ(sql(ana, touchedRoads), "later later new");
  ana.ok({"commit", "-m", "After all"});
  EXPECT_EQ(sql(visitor(), touchedRoads), "later later new");
}

TEST_F(Steering, ARollbackTakesANewFieldBack) {
  ana.ok({"checkout", roads});
  ana.ok({"savepoint", "start"});
  sql(ana, "ALTER TABLE roads ADD COLUMN speed INTEGER; UPDATE roads SET speed = 50 WHERE fid = 1");
  ana.ok({"rollback", "start"});
  EXPECT_EQ(sql(ana, "SELECT count(*) FROM pragma_table_info('roads') WHERE name = 'speed'"), "0");
  EXPECT_THAT(ana.ok({"status", "--rescan"}), HasSubstr("unchanged  roads.gpkg"));
}

TEST_F(Steering, ACommitIsRevertedByFeatureBesideLaterWorkAndAnEdit) {
  publish(ana, 1, "wrong");
  publish(bruno, 2, "his");
  rename(ana, 3, "my edit");
  ana.ok({"revert", "--commit", "2"});
  EXPECT_EQ(sql(ana, touchedRoads), "road 1 his my edit");
  ana.ok({"commit", "-m", "Undone"});
  EXPECT_EQ(sql(visitor(), touchedRoads), "road 1 his my edit");
}

TEST_F(Steering, AnEditUnderARestoredDatasetStaysInTheFeaturesHistory) {
  publish(ana, 1, "second");
  rename(ana, 2, "my edit");
  ana.ok({"revert", roads, "--version", "1"});
  EXPECT_EQ(sql(ana, touchedRoads), "road 1 road 2 road 3");
  EXPECT_THAT(ana.ok({"log", roads, "--feature", "2"}), HasSubstr("my edit"));
  ana.ok({"abort"});
  EXPECT_EQ(sql(ana, touchedRoads), "second road 2 road 3");
}

TEST_F(Steering, FeaturesLeaveWithASplitAndComeBackWithAJoin) {
  rename(ana, 1, "mine");
  ana.ok({"split", roads});
  EXPECT_EQ(nameOf(ana, 1), "road 1");
  rename(ana, 2, "more");
  ana.ok({"join", "t3"});
  EXPECT_EQ(sql(ana, touchedRoads), "mine more road 3");
  ana.ok({"commit", "-m", "Both"});
  EXPECT_EQ(sql(visitor(), touchedRoads), "mine more road 3");
}

TEST_F(Steering, AReviewerSeesTheFeaturesAndFieldsThatChange) {
  site.admin().ok({"review", "policy", "--approvals", "1", "--project", "town"});
  sql(ana, "ALTER TABLE roads ADD COLUMN speed INTEGER");
  rename(ana, 1, "High Street");
  ana.ok({"propose", "-m", "Named"});
  EXPECT_THAT(bruno.ok({"review", "diff", "p1"}),
              AllOf(HasSubstr(R"(name: "road 1" -> "High Street")"), HasSubstr("added field speed")));
  bruno.ok({"review", "approve", "p1"});
  ana.ok({"commit", "-m", "Named"});
  EXPECT_EQ(nameOf(visitor(), 1), "High Street");
}

}  // namespace
}  // namespace tranca::test
