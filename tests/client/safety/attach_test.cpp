#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

class Attaching : public Gearbox {
 protected:
  /// Ana, with none of her folders.
  const User laptop{site.server(), ana.home() / "laptop", ana.token()};
};

TEST_F(Attaching, ACloneTakesUpTheLocksAndEveryKindOfSavedWork) {
  ana.ok({"group", "begin", "--title", "Drive"});
  ana.ok({"begin", "--in", "Drive"});
  draft(ana, bolt, "saved", "copy");
  ana.write("key.step", "key");
  ana.ok({"add", "key.step"});
  ana.ok({"rm", gearbox});
  ana.ok({"mv", shaft, "axle.step"});
  const std::string status = ana.ok({"status"});
  const Files files = filesIn(ana.folder());
  std::filesystem::remove_all(ana.folder());

  EXPECT_THAT(laptop.ok({"clone", "gearbox", "work", "--attach", "t3"}), HasSubstr("Attached to t3"));
  const User again = laptop.in("work");
  EXPECT_EQ(again.ok({"status"}), status);
  EXPECT_EQ(filesIn(again.folder()), files);
  EXPECT_TRUE(writable(again, bolt));
  again.write(bolt, "went on");
  again.ok({"commit", "-m", "Done"});
  again.ok({"group", "commit", "Drive", "-m", "Done"});
  bruno.ok({"update"});
  EXPECT_EQ(filesIn(bruno.folder()),
            (Files{{"axle.step", "shaft 1"}, {"key.step", "key"}, {bolt, "went on"}}));
}

TEST_F(Attaching, APlainCloneHintsAtItAndKeepsItsEditsWhenItIsAttached) {
  draft(ana, bolt, "saved");
  EXPECT_EQ(bruno.in("..").run({"clone", "gearbox", "second"}).err, "");
  EXPECT_THAT(laptop.run({"clone", "gearbox"}).err, HasSubstr("'tranca attach t2'"));
  const User again = laptop.in("gearbox");
  again.write(shaft, "not saved");
  again.ok({"attach", "t2"});
  again.ok({"attach", "t2"});
  EXPECT_EQ(again.read(bolt), "saved");
  again.ok({"abort"});
  EXPECT_EQ(filesIn(again.folder()), (Files{{gearbox, "gearbox 1"}, {bolt, "bolt 1"}, {shaft, "not saved"}}));
}

TEST_F(Attaching, ALimitedCloneGetsWhatTheTransactionHolds) {
  draft(ana, gearbox, "saved");
  laptop.ok({"clone", "gearbox", "--only", bolt, "--attach", "t2"});
  EXPECT_EQ(laptop.read("gearbox/gearbox.step"), "saved");
}

TEST_F(Attaching, IsOnlyForOnesOwnActiveUserTransaction) {
  draft(bruno, bolt, "his");
  ana.ok({"group", "begin"});
  EXPECT_THAT(refused(ana, {"attach", "t1"}), HasSubstr("is committed"));
  EXPECT_THAT(refused(laptop, {"clone", "gearbox", "--attach", "t2"}), HasSubstr("is bruno's"));
  EXPECT_FALSE(has(laptop, "gearbox"));
  EXPECT_THAT(refused(ana, {"attach", "t3"}), HasSubstr("is a group"));
  EXPECT_EQ(laptop.run({"clone", "gearbox", "--attach", "t2", "--at", "1"}).exitCode, 2);
  const User second = bruno.in("..").clone("gearbox", "second");
  draft(second, gearbox, "other work");
  EXPECT_THAT(refused(second, {"attach", "t2"}), HasSubstr("has transaction t4 already"));
}

TEST_F(Attaching, ARefusalByOnesOwnTransactionSaysSoAndItsAdviceWorks) {
  ana.ok({"checkout", bolt});
  ana.write("key.step", "key");
  ana.ok({"add", "key.step"});
  const User second = laptop.clone("gearbox");
  second.write(bolt, "edited here");
  second.write("key.step", "key");
  for (const Arguments& command : std::vector<Arguments>{
           {"checkout", shaft}, {"checkin", "-m", "Here"}, {"take", bolt}, {"add", "key.step"}}) {
    EXPECT_THAT(refused(second, command),
                AllOf(HasSubstr("your own transaction t2, from another working folder"),
                      HasSubstr("'tranca attach t2'"), Not(HasSubstr("Wait for it"))));
  }
  second.ok({"attach", "t2"});
  EXPECT_THAT(second.ok({"checkin", "-m", "Here"}), HasSubstr("Checked in 2 files"));
}

TEST_F(Attaching, ARefusalByOnesOwnGroupNamesItsCheckIn) {
  ana.ok({"group", "begin", "--title", "Drive"});
  ana.ok({"begin", "--in", "Drive"});
  publish(ana, bolt, "in the group");
  EXPECT_THAT(refused(laptop.clone("gearbox"), {"checkout", bolt}),
              AllOf(HasSubstr("your own group t2"), HasSubstr("tranca group checkin t2")));
}

TEST_F(Attaching, AFolderThatTurnsUpAgainCannotOverwriteWhatTheNewOneSaved) {
  draft(ana, bolt, "first");
  laptop.ok({"clone", "gearbox", "--attach", "t2"});
  draft(laptop.in("gearbox"), bolt, "second");
  ana.write(bolt, "first, edited");
  EXPECT_THAT(refused(ana, {"checkin", "-m", "Old"}), HasSubstr("from another folder"));
  EXPECT_EQ(ana.read(bolt), "first, edited");
  ana.ok({"restore", bolt});
  EXPECT_EQ(ana.read(bolt), "second");
}

}  // namespace
}  // namespace tranca::test
