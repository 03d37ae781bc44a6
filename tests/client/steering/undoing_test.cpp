#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

class Undoing : public Gearbox {
 protected:
  /// As the console would: without ana's folder.
  const User elsewhere = ana.in("..").with("TRANCA_PROJECT", "gearbox");
};

TEST_F(Undoing, ARollbackKeepsTheLocksAndEvenUnsavedEditsCanBeRecovered) {
  draft(ana, bolt, "saved");
  ana.write(bolt, "at the point");
  ana.ok({"savepoint", "good"});
  const std::string status = ana.ok({"status", bolt});
  ana.write(bolt, "unsaved");
  ana.write("key.step", "key");
  ana.ok({"add", "key.step"});
  ana.ok({"rm", gearbox});
  EXPECT_THAT(ana.run({"rollback", "good"}).err, Not(HasSubstr("rolled back")));
  EXPECT_EQ(ana.read(bolt), "at the point");
  EXPECT_TRUE(writable(ana, bolt));
  EXPECT_EQ(ana.read(gearbox), "gearbox 1");
  EXPECT_FALSE(has(ana, "key.step"));
  EXPECT_EQ(ana.ok({"status", bolt}), status);
  EXPECT_THAT(ana.ok({"status"}), Not(HasSubstr("deleted")));

  ana.ok({"recover", "key.step"});
  ana.ok({"recover", bolt, "--to", "later.step"});
  EXPECT_EQ(ana.read("key.step") + ' ' + ana.read("later.step"), "key unsaved");
  ana.ok({"abort"});
  EXPECT_EQ(ana.read(bolt), "bolt 1");
}

TEST_F(Undoing, SavepointsAreListedAndDropped) {
  ana.ok({"savepoint", "first try"});
  EXPECT_THAT(refused(ana, {"savepoint", "first try"}), HasSubstr("first try"));
  EXPECT_THAT(ana.ok({"savepoint"}), HasSubstr("first try"));
  ana.ok({"savepoint", "first try", "--drop"});
  EXPECT_EQ(ana.ok({"savepoint"}), "No savepoints.\n");
  ana.ok({"checkout", bolt});
  ana.write(bolt, "edit");
  refused(ana, {"rollback", "first try"});
  EXPECT_EQ(ana.read(bolt), "edit");
}

TEST_F(Undoing, ARollbackFromElsewhereIsToldAndSparesAnEdit) {
  ana.ok({"savepoint", "start"});
  draft(ana, bolt, "saved");
  draft(ana, shaft, "saved");
  ana.write(shaft, "further");
  elsewhere.ok({"rollback", "start", "--transaction", "t2"});
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("rolled back to savepoint start"));
  EXPECT_THAT(refused(ana, {"update"}), HasSubstr("'parts/bolt.step' was rolled back"));
  EXPECT_EQ(ana.read(bolt) + ' ' + ana.read(shaft), "bolt 1 further");
}

TEST_F(Undoing, AnEditUnderARestoredVersionCanBeRecovered) {
  publish(ana, bolt, "bolt 2");
  ana.ok({"checkout", bolt});
  ana.write(bolt, "my edit");
  EXPECT_THAT(ana.run({"revert", bolt, "--version", "1"}).err, HasSubstr("tranca recover parts/bolt.step"));
  EXPECT_EQ(ana.read(bolt), "bolt 1");
  ana.ok({"recover", bolt});
  EXPECT_EQ(ana.read(bolt), "my edit");
}

TEST_F(Undoing, ARestoreThatChangesNothingSaysSo) {
  EXPECT_THAT(ana.ok({"revert", bolt, "--version", "1"}), HasSubstr("as in version 1 already"));
  draft(ana, bolt, "M10");
  EXPECT_THAT(ana.ok({"revert", bolt, "--version", "1"}), HasSubstr("Restored version 1"));
}

TEST_F(Undoing, ADeletedFileComesBackByItsName) {
  ana.ok({"rm", gearbox});
  ana.ok({"commit", "-m", "Gone"});
  bruno.ok({"update"});
  bruno.ok({"revert", gearbox});
  bruno.ok({"commit", "-m", "Back"});
  ana.ok({"update"});
  EXPECT_EQ(ana.read(gearbox), "gearbox 1");
  EXPECT_THAT(ana.ok({"tree", gearbox}), HasSubstr("bolt.step"));
}

TEST_F(Undoing, ACommitIsUndoneWholeAlsoInALimitedFolder) {
  draft(ana, bolt, "bolt 2");
  ana.write("key.step", "key");
  ana.ok({"add", "key.step"});
  ana.ok({"rm", gearbox});
  ana.ok({"commit", "-m", "Mixed"});
  bruno.in("..").ok({"clone", "gearbox", "bolts", "--only", bolt});
  const User limited = bruno.in("../bolts");
  limited.ok({"revert", "--commit", "2"});
  EXPECT_EQ(limited.read(bolt) + ' ' + limited.read(gearbox), "bolt 1 gearbox 1");
  EXPECT_THAT(limited.ok({"status"}), ContainsRegex("deleted +key.step"));
  limited.ok({"commit", "-m", "Undone"});
  ana.ok({"update"});
  EXPECT_FALSE(has(ana, "key.step"));
  EXPECT_THAT(ana.ok({"revert", "--commit", "2"}), HasSubstr("undone already"));
  publish(ana, bolt, "bolt 4");
  EXPECT_THAT(refused(ana, {"revert", "--commit", "2"}), HasSubstr("parts/bolt.step"));
}

TEST_F(Undoing, WrongRevertsBeginNothing) {
  for (const Arguments& line :
       {Arguments{"revert"}, {"revert", bolt}, {"revert", bolt, "--commit", "1"}, {"abort", "--compensate"}})
    EXPECT_EQ(ana.run(line).exitCode, 2) << line.back();
  refused(ana, {"revert", bolt, "--version", "9"});
  refused(ana, {"revert", "never.step"});
  refused(ana, {"revert", "--commit", "9"});
  EXPECT_EQ(ana.ok({"transactions"}), "No transactions.\n");
}

TEST_F(Undoing, TheFinishedHalfShipsWithItsUnsavedEdit) {
  draft(ana, gearbox, "unfinished");
  ana.ok({"checkout", bolt});
  ana.write(bolt, "M10");
  ana.ok({"split", "parts", "--commit", "Thicker"});
  EXPECT_EQ(ana.read(bolt), "M10");
  EXPECT_FALSE(writable(ana, bolt));
  ana.ok({"abort"});
  bruno.ok({"update"});
  EXPECT_EQ(bruno.read(bolt) + ' ' + bruno.read(gearbox), "M10 gearbox 1");
}

TEST_F(Undoing, WorkThatIsSplitOffLeavesTheFolderAndAJoinBringsItBack) {
  draft(ana, bolt, "M10");
  ana.ok({"rm", gearbox});
  const std::string status = ana.ok({"status"});
  EXPECT_THAT(ana.ok({"split", bolt, gearbox, "--self"}), HasSubstr("--attach t3"));
  EXPECT_EQ(ana.read(bolt) + ' ' + ana.read(gearbox), "bolt 1 gearbox 1");
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("No changes."));
  EXPECT_THAT(refused(ana, {"checkout", bolt}), HasSubstr("tranca join t3"));
  elsewhere.ok({"clone", "gearbox", "half", "--attach", "t3"});
  const User half = ana.in("../half");
  half.write(bolt, "M12");

  ana.ok({"join", "t3"});
  EXPECT_EQ(ana.ok({"status"}), status);
  EXPECT_THAT(refused(ana, {"join", "t3"}), HasSubstr("t3 was joined into t2"));
  EXPECT_THAT(refused(half, {"commit", "-m", "Half"}), HasSubstr("tranca attach t2"));
  half.ok({"attach", "t2"});
  half.ok({"commit", "-m", "All"});
  bruno.ok({"update"});
  EXPECT_EQ(bruno.read(bolt), "M12");
}

TEST_F(Undoing, ASplitStandsThoughItsCommitIsRefused) {
  site.admin().ok({"review", "policy", "--approvals", "1", "--project", "gearbox"});
  draft(ana, bolt, "M10");
  EXPECT_THAT(refused(ana, {"split", bolt, "--commit", "Thicker"}), HasSubstr("tranca join t3"));
  ana.ok({"join", "t3"});
  EXPECT_EQ(ana.read(bolt), "M10");
}

}  // namespace
}  // namespace tranca::test
