#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

using Looking = Gearbox;

TEST_F(Looking, LsListsAFolderOfTheWorkspace) {
  EXPECT_THAT(ana.ok({"ls"}), AllOf(ContainsRegex("gearbox.step +1 +9 .* ana\n"), HasSubstr("\nparts/"),
                                    Not(HasSubstr("bolt"))));
  EXPECT_THAT(ana.in("parts").ok({"ls"}),
              AllOf(HasSubstr(bolt), HasSubstr(shaft), Not(HasSubstr("gearbox"))));
  EXPECT_THAT(ana.ok({"ls", bolt}), AllOf(HasSubstr(bolt), Not(HasSubstr(shaft))));
  EXPECT_THAT(refused(ana, {"ls", "prats"}), HasSubstr("nothing at 'prats'"));

  ana.write("drafts/key.step", "key");
  ana.ok({"add", "drafts"});
  EXPECT_THAT(ana.ok({"ls", "--json"}), ContainsRegex("\"folder\": ?\"drafts\""));
  EXPECT_THAT(ana.in("..").ok({"ls", "--project", "gearbox"}),
              AllOf(HasSubstr("parts/"), Not(HasSubstr("drafts"))));
}

TEST_F(Looking, FindSearchesPathsAndAttributes) {
  ana.write("cube.obj", "mtllib paint.mtl\nv 0 0 0\n");
  ana.write("paint.mtl", "newmtl red\n");
  ana.ok({"add", "cube.obj", "paint.mtl"});
  EXPECT_THAT(ana.ok({"find", "BOLT"}), AllOf(HasSubstr(bolt), Not(HasSubstr(shaft))));
  EXPECT_THAT(ana.ok({"find", "--attribute", "tranca.references.written=PAINT"}),
              AllOf(HasSubstr("cube.obj"), Not(HasSubstr(bolt))));
  EXPECT_EQ(ana.ok({"find", "bolt", "--attribute", "=paint"}), "Nothing found.\n");
  EXPECT_EQ(bruno.ok({"find", "cube"}), "Nothing found.\n");
  EXPECT_EQ(ana.run({"find"}).exitCode, 2);
}

TEST_F(Looking, TheInboxSaysHowToPermitARequestAndThenShowsTheLoan) {
  EXPECT_EQ(ana.ok({"inbox"}), "Nothing needs your attention.\n");
  draft(ana, bolt, "hers");
  refused(bruno, {"borrow", bolt});
  EXPECT_THAT(ana.in("parts").ok({"inbox"}), AllOf(HasSubstr("asked to borrow parts/bolt.step"),
                                                   HasSubstr("\n  tranca permit lend bolt.step\n")));
  EXPECT_THAT(ana.in("..").ok({"inbox", "--project", "gearbox"}),
              HasSubstr("In the folder of t2: tranca permit lend parts/bolt.step"));
  ana.ok({"permit", "lend", bolt});
  bruno.ok({"borrow", bolt});
  EXPECT_THAT(ana.ok({"inbox"}),
              AllOf(HasSubstr("You lent parts/bolt.step to bruno"), Not(HasSubstr("asked"))));
  EXPECT_THAT(bruno.ok({"inbox"}), HasSubstr("You borrowed parts/bolt.step from ana"));
}

}  // namespace

}  // namespace tranca::test
