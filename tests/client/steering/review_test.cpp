#include <nlohmann/json.hpp>

#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

class Reviewing : public Gearbox {
 protected:
  Reviewing() { admin.ok({"review", "policy", "--approvals", "1"}); }

  const User admin = site.admin().with("TRANCA_PROJECT", "gearbox");
};

TEST_F(Reviewing, AnEditAfterTheApprovalIsNeitherCheckedInNorLost) {
  draft(ana, bolt, "M10");
  EXPECT_THAT(refused(ana, {"checkin", "-m", "Early"}),
              AllOf(HasSubstr("tranca propose"), HasSubstr("--transaction GROUP")));
  ana.ok({"propose", "-m", "Thicker"});
  refused(ana, {"review", "approve", "p1"});
  EXPECT_THAT(bruno.ok({"inbox"}), HasSubstr("tranca review show p1"));
  bruno.ok({"review", "approve", "p1"});
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("bruno approved proposal p1"));
  ana.write(bolt, "M12");
  refused(ana, {"commit", "-m", "Thicker still"});
  EXPECT_EQ(ana.read(bolt), "M12");
  EXPECT_THAT(bruno.ok({"review", "list"}), HasSubstr("outdated"));
  EXPECT_THAT(refused(bruno, {"review", "diff", "p1"}), HasSubstr("tranca propose"));
  EXPECT_THAT(refused(bruno, {"review", "fetch", "p1", bolt, "../new.step"}), HasSubstr("tranca propose"));

  EXPECT_THAT(ana.ok({"propose", "-m", "Thicker still"}), HasSubstr("round 2"));
  refused(bruno, {"review", "approve", "p1", "--round", "1"});
  bruno.ok({"review", "approve", "p1", "--round", "2"});
  bruno.ok({"review", "approve", "p1", "--retract"});
  refused(ana, {"commit", "-m", "Thicker still"});
  bruno.ok({"review", "approve", "p1"});
  ana.ok({"commit", "-m", "Thicker still"});
  EXPECT_THAT(bruno.ok({"review", "show", "p1"}), HasSubstr("accepted as commit 2"));
}

TEST_F(Reviewing, TheDiffShowsEveryKindOfChange) {
  ana.write("notes.txt", "new\n");
  ana.ok({"add", "notes.txt"});
  ana.ok({"use", gearbox, "notes.txt", "--quantity", "3"});
  ana.ok({"unuse", shaft, bolt});
  ana.ok({"rm", bolt});
  ana.ok({"mv", shaft, "parts/axle.step"});
  ana.ok({"propose", "-m", "All sorts"});
  EXPECT_THAT(admin.ok({"review", "diff", "p1"}),
              AllOf(HasSubstr("notes.txt: new, 4 bytes"), ContainsRegex("added +component +notes.txt +x3"),
                    HasSubstr("parts/bolt.step: deleted"), HasSubstr("renamed from parts/shaft.step")));
  const auto some = nlohmann::json::parse(bruno.in("parts").ok({"review", "diff", "p1", ".", "--json"}));
  EXPECT_EQ(some["items"].size(), 2U);
  EXPECT_THAT(refused(bruno, {"review", "diff", "p1", "part"}), HasSubstr("does not change"));

  bruno.ok({"review", "fetch", "p1", "notes.txt", "../theirs.txt"});
  EXPECT_EQ(bruno.read("../theirs.txt"), "new\n");
  refused(bruno, {"review", "fetch", "p1", "notes.txt", gearbox});
  refused(bruno, {"review", "fetch", "p1", bolt, "../gone.step"});
  EXPECT_EQ(bruno.read(gearbox), "gearbox 1");
}

TEST_F(Reviewing, SomeFilesCanBeProposedAndCheckedInAlone) {
  draft(ana, bolt, "M10");
  draft(ana, gearbox, "unfinished");
  ana.ok({"propose", "-m", "Bolt", bolt});
  bruno.ok({"review", "comment", "p1", bolt, "-m", "Good\n\x1b[2Jenough"});
  EXPECT_THAT(ana.ok({"review", "show", "p1"}), AllOf(HasSubstr("on parts/bolt.step:\n  Good\n"),
                                                      Not(HasSubstr("\x1b")), Not(HasSubstr(gearbox))));
  bruno.ok({"review", "approve", "p1"});
  refused(ana, {"checkin", "-m", "All"});
  ana.ok({"checkin", "-m", "Bolt", bolt});
  ana.ok({"propose", "-m", "The rest"});
  ana.ok({"review", "withdraw", "p2"});
  EXPECT_EQ(bruno.ok({"review", "list"}), "No open proposals.\n");
}

TEST_F(Reviewing, AGroupHasAPolicyOfItsOwnAndProposesAsAWhole) {
  ana.ok({"group", "begin", "--title", "Pumps", "--member", "bruno"});
  ana.ok({"review", "policy", "--group", "Pumps", "--responsible", "parts/=ana"});
  bruno.ok({"begin", "--in", "Pumps"});
  draft(bruno, bolt, "M10");
  EXPECT_THAT(bruno.ok({"propose", "-m", "Thicker"}), HasSubstr("Needs 1 approval by ana, for parts."));
  ana.ok({"review", "approve", "p1"});
  bruno.ok({"commit", "-m", "Thicker"});
  refused(ana, {"group", "commit", "Pumps", "-m", "Done"});
  ana.ok({"propose", "-m", "Done", "--transaction", "Pumps"});
  refused(bruno, {"review", "approve", "p2"});
  site.addMember("gearbox", "carla").ok({"review", "approve", "p2", "--project", "gearbox"});
  ana.ok({"group", "commit", "Pumps", "-m", "Done"});
}

TEST_F(Reviewing, ThePolicyIsChangedPartByPart) {
  EXPECT_EQ(admin.ok({"review", "policy", "--responsible", ".=ana", "--responsible", "parts=ana,bruno"}),
            "A check-in to public needs approval:\n  any change  1 member\n  any change  ana\n"
            "  parts       one of ana, bruno\n");
  EXPECT_THAT(admin.ok({"review", "policy", "--responsible", "parts="}), Not(HasSubstr("parts")));
  refused(admin, {"review", "policy", "--responsible", "parts="});
  refused(bruno, {"review", "policy", "--off"});
  EXPECT_EQ(admin.run({"review", "policy", "--responsible", "parts"}).exitCode, 2);
  EXPECT_EQ(admin.run({"review", "show", "t1"}).exitCode, 2);
  EXPECT_EQ(admin.ok({"review", "policy", "--off"}), "A check-in to public needs no review.\n");
}

}  // namespace
}  // namespace tranca::test
