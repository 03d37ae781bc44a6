#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

using Structure = Gearbox;

TEST_F(Structure, ATreeShowsQuantitiesPinsAndSharedPartsOnce) {
  ana.write("pump.step", "pump");
  ana.ok({"add", "pump.step"});
  ana.ok({"use", "pump.step", gearbox});
  ana.ok({"use", "pump.step", shaft, "--pin", "1", "--quantity", "2"});
  EXPECT_EQ(ana.ok({"tree", "pump.step"}),
            "pump.step                 version 1  derive by ana\n"
            "├─ gearbox.step           version 1\n"
            "│  └─ parts/shaft.step    version 1\n"
            "│     └─ parts/bolt.step  version 1  x4\n"
            "└─ parts/shaft.step       version 1  x2, pinned, parts as above\n");
  ana.ok({"unuse", "pump.step", gearbox});
  EXPECT_EQ(ana.ok({"where-used", gearbox}), "Nothing uses it.\n");
  EXPECT_THAT(ana.ok({"where-used", bolt, "--transitive"}), HasSubstr("pump.step"));
  EXPECT_THAT(refused(ana, {"use", bolt, gearbox, "--json"}), HasSubstr("cycle"));
}

TEST_F(Structure, AFreezePinsWhatTheFilesHold) {
  EXPECT_THAT(refused(ana, {"freeze", gearbox}), HasSubstr("tranca checkout"));
  ana.ok({"checkout", gearbox});
  ana.write(bolt, "bolt 2");
  ana.ok({"freeze", gearbox});
  ana.write(shaft, "shaft after");
  ana.write(bolt, "bolt after");
  ana.ok({"commit", "-m", "Frozen"});
  EXPECT_THAT(bruno.ok({"tree", gearbox}), ContainsRegex("parts/bolt.step +version 2 +x4, pinned"));
}

TEST_F(Structure, ALinkIsStaleUntilTheOtherEndFollows) {
  ana.write("bolt@2", "drawing 1");
  ana.ok({"add", "."});
  EXPECT_THAT(ana.ok({"link", "parts/bolt.step@1", "bolt@2"}),
              HasSubstr("parts/bolt.step@1 and bolt@2@1 as e1"));
  ana.ok({"commit", "-m", "Drawing"});
  EXPECT_EQ(bruno.ok({"stale"}), "No stale links.\n");
  publish(bruno, bolt, "bolt 2");
  EXPECT_THAT(ana.ok({"stale"}), HasSubstr("bolt@2 has not followed parts/bolt.step"));
  ana.ok({"update"});
  ana.write("bolt@2", "drawing 2");
  EXPECT_THAT(ana.ok({"link", "bolt@2", bolt}), HasSubstr("bolt@2@2"));
  EXPECT_EQ(ana.ok({"stale"}), "No stale links.\n");
  ana.ok({"unlink", "e2"});
  ana.ok({"unlink", "bolt@2", bolt});
  EXPECT_EQ(ana.ok({"stale", "--all"}), "No links.\n");
  refused(ana, {"unlink", "e1"});
}

TEST_F(Structure, RemovingTheCurrentVersionBringsBackTheOneBefore) {
  publish(ana, bolt, "bolt 2");
  refused(ana, {"rm", bolt, "--version", "7"});
  ana.ok({"rm", bolt, "--version", "2"});
  EXPECT_EQ(ana.read(bolt), "bolt 1");
  ana.ok({"commit", "-m", "Back"});
  EXPECT_THAT(bruno.ok({"log", bolt}), Not(HasSubstr("bolt 2")));
}

TEST_F(Structure, ACascadeTakesThePinnedVersionsAlong) {
  ana.ok({"checkout", gearbox});
  ana.ok({"freeze", gearbox});
  ana.ok({"checkin", "-m", "Frozen", "--keep"});
  EXPECT_THAT(refused(ana, {"rm", shaft, "--version", "2"}), HasSubstr("is pinned"));
  ana.write(shaft, "shaft 3");
  ana.ok({"rm", gearbox, "--version", "2", "--cascade"});
  EXPECT_EQ(ana.read(shaft), "shaft 3");
  EXPECT_THAT(ana.ok({"log", gearbox}), Not(HasSubstr("Frozen")));
}

TEST_F(Structure, ACascadeDeletesThePartsThatNothingElseUses) {
  EXPECT_THAT(refused(ana, {"rm", gearbox, "--cascade"}), HasSubstr("tranca checkout"));
  ana.ok({"checkout", gearbox});
  EXPECT_THAT(ana.ok({"rm", gearbox, "--cascade"}), HasSubstr("Deleted 3 files."));
  EXPECT_EQ(filesIn(ana.folder()), Files{});
}

}  // namespace
}  // namespace tranca::test
