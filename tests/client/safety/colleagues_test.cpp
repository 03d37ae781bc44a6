#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

/// Ana saved the bolt while it was lent, and Bruno has returned it with changes.
class ReplacedSave : public Gearbox {
 protected:
  ReplacedSave() {
    ana.ok({"checkout", bolt, "--permit", "lend"});
    bruno.ok({"borrow", bolt});
    bruno.write(bolt, "his");
    bruno.ok({"save"});
    draft(ana, bolt, "hers", "lend");
    bruno.ok({"return", bolt});
  }

  static auto saysSo() {
    return AllOf(HasSubstr("Your saved version of 'parts/bolt.step' was replaced"),
                 HasSubstr("'tranca recover parts/bolt.step' has it"));
  }

  std::string published() {
    bruno.ok({"update"});
    return bruno.read(bolt);
  }

  void expectRefusedOnce(const std::string& command) {
    EXPECT_THAT(refused(ana, {command, "-m", "Mine"}), AllOf(saysSo(), HasSubstr("Nothing was checked in")));
    EXPECT_EQ(published(), "bolt 1");
    ana.ok({command, "-m", "His, then"});
    EXPECT_EQ(published(), "his");
    EXPECT_EQ(ana.read(bolt), "his");
    EXPECT_THAT(ana.ok({"status"}), testing::EndsWith("No changes.\n"));
    ana.ok({"recover", bolt});
    EXPECT_EQ(ana.read(bolt), "hers");
  }
};

TEST_F(ReplacedSave, StopsACheckInOnce) { expectRefusedOnce("checkin"); }

TEST_F(ReplacedSave, StopsACommitOnce) { expectRefusedOnce("commit"); }

TEST_F(ReplacedSave, IsInTheStatusUntilAnUpdateHasSaidSo) {
  EXPECT_THAT(ana.ok({"status"}), saysSo());
  EXPECT_THAT(ana.ok({"status", "--offline", "--json"}), saysSo());
  EXPECT_THAT(ana.run({"update"}).err, saysSo());
  EXPECT_THAT(ana.ok({"status"}), Not(HasSubstr("replaced")));
  ana.ok({"checkin", "-m", "His"});
}

TEST_F(ReplacedSave, CanBeRecoveredAndCheckedInAtOnce) {
  ana.ok({"recover", bolt});
  ana.ok({"checkin", "-m", "Mine"});
  EXPECT_EQ(published(), "hers");
}

TEST_F(ReplacedSave, KeepsALaterEdit) {
  ana.write(bolt, "hers, later");
  EXPECT_THAT(refused(ana, {"checkin", "-m", "Mine"}), AllOf(saysSo(), HasSubstr("has your edit")));
  EXPECT_EQ(ana.read(bolt), "hers, later");
}

using Colleague = Gearbox;

TEST_F(Colleague, ReturnsChangesThatACheckInThenPutsInTheFolder) {
  draft(ana, bolt, "before the loan", "lend");
  bruno.ok({"borrow", bolt});
  bruno.write(bolt, "his");
  bruno.ok({"return", bolt});
  const Outcome outcome = ana.run({"checkin", "-m", "Both"});
  EXPECT_THAT(outcome.out, HasSubstr("updated  parts/bolt.step"));
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(ana.read(bolt), "his");
  EXPECT_EQ(ana.ok({"status"}), "gearbox, transaction t2\nNo changes.\n");
}

TEST_F(Colleague, TakesAFileWhoseEditThenStopsACheckInWithTheWaysOn) {
  draft(ana, bolt, "hers", "grant");
  draft(ana, gearbox, "gearbox 2");
  bruno.ok({"take", bolt});
  ana.ok({"update"});
  ana.write(bolt, "hers, later");
  const auto explained =
      AllOf(HasSubstr("'parts/bolt.step' was taken over by bruno (t3)"), HasSubstr("nothing was checked in"),
            HasSubstr("'tranca restore parts/bolt.step'"), Not(HasSubstr("Wait for it")));
  EXPECT_THAT(refused(ana, {"checkin", "-m", "All"}), AllOf(explained, HasSubstr("tranca borrow")));
  bruno.ok({"commit", "-m", "His"});
  EXPECT_THAT(refused(ana, {"commit", "-m", "All"}), explained);
  EXPECT_THAT(ana.ok({"checkin", "-m", "The rest", gearbox, "--self"}), HasSubstr("Checked in 1 file"));
  EXPECT_EQ(ana.read(bolt), "hers, later");
}

TEST_F(Colleague, TakesAFileThatIsEditedBeforeTheFolderKnows) {
  draft(ana, bolt, "hers", "grant");
  bruno.ok({"take", bolt});
  ana.write(bolt, "hers, later");
  EXPECT_THAT(refused(ana, {"checkin", "-m", "All"}), HasSubstr("was taken over by bruno"));
  EXPECT_EQ(ana.read(bolt), "hers, later");
}

TEST_F(Colleague, HoldsAFileThatWasEditedWithoutALock) {
  bruno.ok({"checkout", bolt});
  ana.write(bolt, "hers");
  EXPECT_THAT(refused(ana, {"checkin", "-m", "Mine"}),
              AllOf(HasSubstr("bruno"), HasSubstr("Nothing was checked in"), Not(HasSubstr("taken over"))));
}

}  // namespace
}  // namespace tranca::test
