#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

using LocalEdit = Gearbox;

TEST_F(LocalEdit, OfAnOldVersionIsNeitherReplacedNorCheckedIn) {
  bruno.write(bolt, "mine");
  publish(ana, bolt, "bolt 2");
  publish(ana, shaft, "shaft 2");
  EXPECT_THAT(refused(bruno, {"update"}), HasSubstr("'parts/bolt.step' has your edit"));
  EXPECT_EQ(bruno.read(shaft), "shaft 2");
  EXPECT_THAT(refused(bruno, {"checkout", bolt, "--json"}), HasSubstr("stale_version"));
  EXPECT_THAT(refused(bruno, {"checkin", "-m", "Mine", "--json"}), HasSubstr("stale_version"));
  EXPECT_THAT(refused(bruno, {"rm", bolt}), HasSubstr("not saved"));
  bruno.ok({"abort"});
  EXPECT_EQ(bruno.read(bolt), "mine");
  bruno.ok({"restore", bolt});
  EXPECT_EQ(bruno.read(bolt), "bolt 2");
}

TEST_F(LocalEdit, WithTheSameSizeAndTimeIsSeen) {
  const auto time = last_write_time(ana.folder() / bolt);
  ana.ok({"status"});
  ana.write(bolt, "bolt X");
  last_write_time(ana.folder() / bolt, time);
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("edited  parts/bolt.step  not checked out"));
}

TEST_F(LocalEdit, SavedByRenamingATemporaryFileIsSeenAndCheckedIn) {
  ana.ok({"checkout", bolt});
  ana.ok({"status"});
  ana.write("parts/bolt.new", "bolt X");
  last_write_time(ana.folder() / "parts/bolt.new", last_write_time(ana.folder() / bolt));
  rename(ana.folder() / "parts/bolt.new", ana.folder() / bolt);
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("edited  parts/bolt.step  checked out"));
  ana.ok({"checkin", "-m", "Renamed into place"});
  EXPECT_FALSE(writable(ana, bolt));
  bruno.ok({"update"});
  EXPECT_EQ(bruno.read(bolt), "bolt X");
  EXPECT_FALSE(writable(bruno, bolt));
}

TEST_F(LocalEdit, OfAPartOutlivesTheCheckOutOfItsAssemblyAndIsNotCheckedInUnderThatLock) {
  bruno.write(bolt, "mine");
  publish(ana, bolt, "bolt 2");
  EXPECT_THAT(refused(bruno, {"checkout", bolt, "--read"}), HasSubstr("has your edit"));
  EXPECT_THAT(refused(bruno, {"checkout", gearbox}), HasSubstr("has your edit"));
  EXPECT_THAT(refused(bruno, {"commit", "-m", "Mine", "--json"}), HasSubstr("stale_version"));
  bruno.ok({"abort"});
  EXPECT_EQ(bruno.read(bolt), "mine");
  EXPECT_EQ(ana.ok({"update"}), "Up to date.\n");
}

TEST_F(LocalEdit, IsKeptAndNotCheckedInAfterAnAdministratorEndedTheTransaction) {
  for (const auto& [command, transaction] : {std::pair{"checkin", "t2"}, {"commit", "t3"}}) {
    bruno.ok({"checkout", bolt});
    bruno.write(bolt, command);
    site.admin().ok({"admin", "abort", transaction, "--project", "gearbox"});
    EXPECT_THAT(refused(bruno, {command, "-m", "Late"}), HasSubstr("was aborted from elsewhere"));
    EXPECT_EQ(bruno.read(bolt), command);
    EXPECT_EQ(ana.ok({"update"}), "Up to date.\n");
  }
}

TEST_F(LocalEdit, OutlivesTheDeletionOfItsFile) {
  bruno.write(gearbox, "mine");
  ana.ok({"rm", gearbox});
  ana.ok({"commit", "-m", "Gone"});
  EXPECT_THAT(refused(bruno, {"save"}), HasSubstr("no longer in the workspace"));
  refused(bruno, {"update"});
  EXPECT_EQ(bruno.read(gearbox), "mine");
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("untracked  gearbox.step"));
}

TEST_F(LocalEdit, InAnUntrackedFileIsNotReplacedByANewOne) {
  bruno.write("key.step", "mine");
  ana.write("key.step", "hers");
  ana.ok({"add", "key.step"});
  ana.ok({"commit", "-m", "Key"});
  EXPECT_THAT(refused(bruno, {"update"}), HasSubstr("something else is in its place"));
  EXPECT_EQ(bruno.read("key.step"), "mine");
}

TEST_F(LocalEdit, OutlivesAnAbortUnlessTheServerKeepsIt) {
  draft(ana, shaft, "saved");
  draft(ana, bolt, "saved too");
  ana.write(bolt, "not saved");
  ana.write("key.step", "new");
  ana.ok({"add", "key.step"});
  ana.ok({"rm", gearbox});
  ana.ok({"abort"});
  EXPECT_EQ(filesIn(ana.folder()),
            (Files{{gearbox, "gearbox 1"}, {"key.step", "new"}, {bolt, "not saved"}, {shaft, "shaft 1"}}));
  ana.ok({"recover", shaft});
  ana.ok({"commit", "-m", "After all"});
  bruno.ok({"update"});
  EXPECT_EQ(bruno.read(shaft), "saved");
  EXPECT_EQ(bruno.read(bolt), "not saved");
}

TEST_F(LocalEdit, OutlivesAnAbortByAnAdministrator) {
  draft(bruno, bolt, "saved");
  site.admin().ok({"admin", "abort", "t2", "--project", "gearbox"});
  bruno.ok({"update"});
  EXPECT_FALSE(writable(bruno, bolt));
  EXPECT_THAT(refused(bruno, {"checkin", "-m", "Late"}), HasSubstr("t2 was aborted from elsewhere"));
  EXPECT_EQ(bruno.read(bolt), "saved");
  EXPECT_THAT(bruno.ok({"checkin", "-m", "Again"}), HasSubstr("Checked in 1 file"));
}

TEST_F(LocalEdit, IsNotOverwrittenByARecovery) {
  draft(ana, bolt, "first try");
  ana.ok({"abort"});
  draft(ana, bolt, "second try");
  ana.ok({"abort"});
  ana.write(bolt, "third try");
  EXPECT_THAT(ana.ok({"recover"}),
              AllOf(ContainsRegex("bolt.step +2 +t2 +ana"), ContainsRegex("bolt.step +3 +t3")));
  EXPECT_THAT(refused(ana, {"recover", bolt}), HasSubstr("--to"));
  refused(ana, {"recover", bolt, "--to", gearbox});
  refused(bruno, {"recover", bolt, "--from", "t2"});
  ana.ok({"recover", bolt, "--to", "newest"});
  ana.ok({"recover", bolt, "--version", "2", "--to", "by-number"});
  ana.ok({"recover", bolt, "--from", "t2", "--to", "by-place"});
  EXPECT_EQ(filesIn(ana.folder()), (Files{{"by-number", "first try"},
                                          {"by-place", "first try"},
                                          {"newest", "second try"},
                                          {gearbox, "gearbox 1"},
                                          {bolt, "third try"},
                                          {shaft, "shaft 1"}}));
}

TEST_F(LocalEdit, IsShownWithoutTheServer) {
  ana.ok({"checkout", bolt});
  ana.write(bolt, "bolt 2");
  site.server().stop();
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("edited  parts/bolt.step  checked out"));
  EXPECT_EQ(ana.run({"status", "--offline"}).err, "");
  EXPECT_THAT(refused(ana, {"save"}), HasSubstr("No answer from"));
}

}  // namespace
}  // namespace tranca::test
