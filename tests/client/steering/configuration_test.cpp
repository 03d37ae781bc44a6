#include <nlohmann/json.hpp>

#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

/// The baseline rev-a has the gearbox at version 1 throughout, and the bolt is at version 2 since.
class Releasing : public Gearbox {
 protected:
  Releasing() {
    ana.ok({"baseline", "create", "rev-a", gearbox, "-m", "To the foundry"});
    publish(ana, bolt, "bolt 2");
  }
  User cloneThrough(const std::string& option, const std::string& name) const {
    bruno.in("..").ok({"clone", "gearbox", name, option, name});
    return bruno.in("../" + name);
  }
};

TEST_F(Releasing, ABaselineIsClonedShownAndCompared) {
  ana.write("manual.txt", "manual");
  ana.ok({"add", "."});
  ana.ok({"use", shaft, bolt, "--quantity", "6"});
  ana.ok({"commit", "-m", "More bolts"});

  const User release = cloneThrough("--baseline", "rev-a");
  EXPECT_EQ(release.read(bolt), "bolt 1");
  EXPECT_FALSE(has(release, "manual.txt"));
  EXPECT_EQ(release.ok({"update"}), "Up to date.\n");
  EXPECT_THAT(release.ok({"status"}), HasSubstr("gearbox at baseline rev-a"));
  EXPECT_THAT(refused(release, {"checkout", bolt}), HasSubstr("Clone without --baseline"));

  EXPECT_THAT(ana.ok({"baseline", "list"}), ContainsRegex("rev-a +gearbox.step, version 1 .*To the foundry"));
  EXPECT_THAT(ana.ok({"baseline", "show", "rev-a"}), ContainsRegex("parts/bolt.step +version 1"));
  EXPECT_THAT(ana.ok({"tree", gearbox, "--baseline", "rev-a"}), ContainsRegex("bolt.step +version 1 +x4"));
  EXPECT_EQ(ana.ok({"baseline", "diff", "rev-a"}),
            "From baseline rev-a to public\n"
            "Versions:\n"
            "  changed  parts/bolt.step   version 1 -> 2\n"
            "  changed  parts/shaft.step  version 1 -> 2\n"
            "Bill of materials:\n"
            "  parts/bolt.step  4 -> 6\n");
  ana.ok({"baseline", "create", "rev-b"});
  EXPECT_THAT(ana.ok({"baseline", "diff", "rev-a", "rev-b", "--only", bolt}),
              AllOf(Not(HasSubstr(shaft)), HasSubstr("Bill of materials: the same")));
  EXPECT_THAT(refused(bruno, {"baseline", "delete", "rev-a"}), HasSubstr("admin"));
  EXPECT_THAT(refused(bruno.in(".."), {"clone", "gearbox", "x", "--baseline", "rev-c"}),
              HasSubstr("'rev-c'"));
  EXPECT_FALSE(has(bruno.in(".."), "x"));
}

TEST_F(Releasing, AFolderFollowsItsEnvironment) {
  EXPECT_THAT(ana.ok({"environment", "create", "latest"}), HasSubstr("by ana.\n"));
  ana.ok({"environment", "create", "trial", "--include", "baseline:rev-a", "--default", "none"});
  const User trial = cloneThrough("--environment", "trial");
  EXPECT_EQ(trial.read(bolt), "bolt 1");

  ana.ok({"environment", "entry", "trial", bolt, "--as", "latest"});
  trial.ok({"update"});
  EXPECT_EQ(trial.read(bolt), "bolt 2");
  EXPECT_EQ(ana.ok({"tree", gearbox, "--environment", "trial"}),
            "gearbox.step           version 1  by baseline rev-a in trial\n"
            "└─ parts/shaft.step    version 1  by baseline rev-a in trial\n"
            "   └─ parts/bolt.step  version 2  x4, by entry in trial (as in latest)\n");
  EXPECT_THAT(refused(ana, {"environment", "set", "latest", "--include", "environment:trial"}),
              HasSubstr("latest -> trial -> latest"));
  EXPECT_THAT(refused(ana, {"environment", "create", "trial"}), HasSubstr("choose another name"));
  EXPECT_THAT(refused(ana, {"environment", "delete", "latest"}), HasSubstr("tranca environment show"));
  EXPECT_THAT(refused(ana, {"rm", bolt}), HasSubstr("tranca where-used"));

  ana.ok({"environment", "set", "trial", "--include", "none"});
  ana.ok({"environment", "entry", "trial", bolt, "--remove"});
  ana.ok({"environment", "entry", "trial", shaft, "--version", "1"});
  EXPECT_THAT(ana.ok({"environment", "show", "trial"}), HasSubstr("parts/shaft.step at version 1"));
  EXPECT_THAT(ana.ok({"tree", gearbox, "--environment", "trial"}),
              ContainsRegex("parts/bolt.step +no version +x4, by default of trial"));
  trial.ok({"update"});
  EXPECT_FALSE(has(trial, bolt));
  ana.ok({"environment", "delete", "latest"});
  EXPECT_THAT(ana.ok({"environment", "list"}), AllOf(HasSubstr("trial"), Not(HasSubstr("latest"))));
}

TEST_F(Releasing, OfTwoVersionsWithOnePathAFolderGetsOneAndNamesTheOther) {
  ana.ok({"mv", bolt, "parts/screw.step"});
  ana.ok({"commit", "-m", "Renamed"});
  ana.write(bolt, "another bolt");
  ana.ok({"add", bolt});
  ana.ok({"commit", "-m", "Another"});
  ana.ok({"environment", "create", "mixed", "--include", "baseline:rev-a"});
  EXPECT_THAT(refused(bruno.in(".."), {"clone", "gearbox", "mixed", "--environment", "mixed"}),
              HasSubstr("'parts/bolt.step' cannot be written"));
  EXPECT_EQ(bruno.in("../mixed").read(bolt), "bolt 1");
  EXPECT_THAT(refused(bruno.in("../mixed"), {"update"}), HasSubstr("cannot be written"));
  EXPECT_EQ(bruno.in("../mixed").read(bolt), "bolt 1");
}

TEST_F(Releasing, APropagationTakesTheSavedEditAndItsOwnLocks) {
  ana.ok({"checkout", gearbox});
  ana.ok({"freeze", gearbox});
  ana.ok({"commit", "-m", "Frozen"});
  publish(ana, bolt, "bolt 3");
  bruno.ok({"update"});
  bruno.ok({"checkout", shaft, "--self"});
  EXPECT_THAT(ana.ok({"propagate", bolt}), ContainsRegex("parts/shaft.step +pins version 2"));
  EXPECT_THAT(ana.ok({"propagate", bolt, "--up-to", gearbox, "--dry-run"}),
              AllOf(ContainsRegex("parts/shaft.step +held for derive by bruno"),
                    ContainsRegex("gearbox.step +free"), HasSubstr("version 2 -> 3")));
  EXPECT_THAT(refused(ana, {"propagate", bolt, "--up-to", gearbox}), HasSubstr("bruno"));
  bruno.ok({"abort"});

  ana.ok({"checkout", bolt});
  ana.write(bolt, "bolt 4");
  EXPECT_EQ(nlohmann::json::parse(ana.ok({"propagate", bolt, "--up-to", gearbox, "--json"}))["steps"].size(),
            2);
  EXPECT_TRUE(writable(ana, gearbox));
  ana.ok({"commit", "-m", "New bolt"});
  EXPECT_THAT(bruno.ok({"tree", gearbox}), ContainsRegex("parts/bolt.step +version 4 +x4, pinned"));
  EXPECT_THAT(bruno.ok({"propagate", bolt, "--up-to", gearbox}), HasSubstr("No pin"));
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("no transaction"));
}

}  // namespace
}  // namespace tranca::test
