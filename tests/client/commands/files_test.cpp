#include "client/gearbox.hpp"
#include "support/generated_bytes.hpp"

namespace tranca::test {
namespace {

using Editing = Gearbox;

TEST_F(Editing, FilesAreWritableOnlyWhileCheckedOut) {
  EXPECT_FALSE(writable(ana, shaft));
  ana.ok({"checkout", shaft});
  EXPECT_TRUE(writable(ana, shaft) && writable(ana, bolt));
  EXPECT_FALSE(writable(ana, gearbox));
  ana.ok({"checkin", "-m", "Nothing", "--keep"});
  EXPECT_TRUE(writable(ana, shaft));
  ana.ok({"checkin", "-m", "Nothing"});
  EXPECT_FALSE(writable(ana, shaft) || writable(ana, bolt));
  ana.ok({"checkout", "parts", "--read"});
  EXPECT_FALSE(writable(ana, shaft));
}

TEST_F(Editing, AnyBytesUnderAnyValidNameComeBack) {
  const Arguments names{"empty", "[a,b]", "-x", "++", "status", "a+b %2F #1.dwg", "Gehäuse/ü.stp"};
  for (const std::string& name : names)
    ana.write(name, incompressibleBytes(name == "empty" ? 0 : 300'000, name.size()));
  Arguments add{"add", "--"};
  add.insert(add.end(), names.begin(), names.end());
  ana.ok(add);
  ana.ok({"commit", "-m", "[odd]"});
  bruno.ok({"update"});
  EXPECT_TRUE(filesIn(bruno.folder()) == filesIn(ana.folder()));
  EXPECT_THAT(bruno.ok({"log", "a+b %2F #1.dwg"}), HasSubstr("[odd]"));
}

TEST_F(Editing, NamesThatCannotBeStoredAreRefusedBeforeAnythingIsSent) {
  ana.write("aux.dwg", "");
  ana.write("Gearbox.step", "");
  std::filesystem::create_symlink(gearbox, ana.folder() / "link");
  EXPECT_THAT(refused(ana, {"add", "aux.dwg"}), HasSubstr("Windows reserves"));
  EXPECT_THAT(refused(ana, {"add", "Gearbox.step"}), HasSubstr("are one name"));
  EXPECT_THAT(refused(ana, {"add", "link"}), HasSubstr("is a link"));
  EXPECT_THAT(refused(ana, {"add", "absent"}), HasSubstr("no file at or in 'absent'"));
  EXPECT_THAT(refused(ana, {"add", ".."}), HasSubstr("outside the working folder"));
  EXPECT_EQ(ana.ok({"transactions"}), "No transactions.\n");
}

TEST_F(Editing, CommandsWorkFromASubfolder) {
  const User inParts = ana.in("parts");
  inParts.ok({"checkout", "bolt.step", "../gearbox.step", "--self"});
  ana.write(bolt, "bolt 2");
  EXPECT_EQ(inParts.ok({"status", "."}), "gearbox, transaction t2\n  edited  parts/bolt.step  checked out\n");
  const User deep = inParts.in("new/deep");
  deep.write("key.step", "key");
  deep.write("key.bak", "old key");
  for (const Arguments& line : std::vector<Arguments>{{"add", "."},
                                                      {"mv", "key.step", "../pin.step"},
                                                      {"use", "../../bolt.step", "../pin.step"},
                                                      {"save", "../.."},
                                                      {"log", "../pin.step"},
                                                      {"tree", "../../bolt.step"},
                                                      {"where-used", "../pin.step"},
                                                      {"locks", ".."},
                                                      {"checkin", "-m", "Pin", "../../bolt.step"},
                                                      {"update"},
                                                      {"commit", "-m", "Done"}})
    deep.ok(line);
  bruno.in("parts").ok({"update"});
  EXPECT_EQ(
      filesIn(bruno.folder()),
      (Files{{gearbox, "gearbox 1"}, {bolt, "bolt 2"}, {"parts/new/pin.step", "key"}, {shaft, "shaft 1"}}));
}

TEST_F(Editing, ARefusalNamesTheHolderAndTheWayOn) {
  ana.ok({"begin", "--title", "Thread"});
  ana.ok({"checkout", bolt});
  EXPECT_THAT(refused(bruno, {"checkout", bolt}),
              AllOf(HasSubstr(bolt), HasSubstr("ana"), HasSubstr("Thread"), HasSubstr("since 20"),
                    HasSubstr("--wait")));
  EXPECT_THAT(refused(bruno, {"checkout", gearbox}), HasSubstr("--self"));
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("no transaction"));
  EXPECT_THAT(bruno.ok({"locks", gearbox}), ContainsRegex("parts/bolt.step +derive +ana +t2"));
}

TEST_F(Editing, ACheckInOfSomeFilesLeavesTheOthers) {
  ana.ok({"checkout", gearbox});
  ana.write(bolt, "bolt 2");
  ana.write(gearbox, "gearbox 2");
  ana.ok({"checkin", "-m", "Bolt", bolt});
  bruno.ok({"update"});
  EXPECT_EQ(bruno.read(bolt), "bolt 2");
  EXPECT_EQ(bruno.read(gearbox), "gearbox 1");
  EXPECT_TRUE(writable(ana, gearbox));
  EXPECT_FALSE(writable(ana, bolt));
}

TEST_F(Editing, AMoveKeepsHistoryAndEdits) {
  ana.write(bolt, "bolt 2");
  bruno.write(shaft, "shaft of bruno");
  ana.ok({"mv", "parts", "small"});
  ana.ok({"mv", gearbox, "small"});
  ana.ok({"commit", "-m", "Move"});
  bruno.ok({"update"});
  EXPECT_EQ(filesIn(bruno.folder()), (Files{{"small/bolt.step", "bolt 2"},
                                            {"small/gearbox.step", "gearbox 1"},
                                            {"small/shaft.step", "shaft of bruno"}}));
  EXPECT_THAT(bruno.ok({"log", "small/bolt.step"}), HasSubstr("First [as parts/bolt.step]"));
}

TEST_F(Editing, AMoveRecordsARenameThatHasHappened) {
  std::filesystem::rename(ana.folder() / "parts", ana.folder() / "small");
  ana.ok({"mv", "parts", "small"});
  EXPECT_THAT(ana.ok({"status"}),
              AllOf(HasSubstr("renamed  parts/bolt.step -> small/bolt.step"), Not(HasSubstr("untracked"))));
}

TEST_F(Editing, AssembliesAreDeletedBeforeTheirParts) {
  EXPECT_THAT(refused(ana, {"rm", bolt}), HasSubstr("is used by"));
  ana.ok({"rm", "."});
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("deleted  parts/bolt.step"));
  ana.ok({"checkin", "-m", "Gone", "parts", gearbox});
  bruno.ok({"update"});
  EXPECT_EQ(filesIn(bruno.folder()), Files{});
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("No changes."));
}

TEST_F(Editing, ALimitedCloneFollowsItsAssembly) {
  const User only = bruno.in(bruno.home() / "only");
  only.ok({"clone", "gearbox", ".", "--only", shaft});
  EXPECT_EQ(filesIn(only.folder()), (Files{{bolt, "bolt 1"}, {shaft, "shaft 1"}}));
  ana.write("key.step", "key");
  ana.write("other.step", "other");
  ana.ok({"add", "."});
  ana.ok({"use", shaft, "key.step"});
  ana.ok({"commit", "-m", "Key"});
  only.ok({"update"});
  EXPECT_TRUE(has(only, "key.step"));
  EXPECT_FALSE(has(only, "other.step"));
}

TEST_F(Editing, ACloneOfAnEarlierCommitOnlyReads) {
  publish(ana, bolt, "bolt 2");
  const User home = bruno.in(bruno.home());
  home.ok({"clone", "gearbox", "old", "--at", "1"});
  home.in("old").ok({"update"});
  EXPECT_EQ(home.read("old/parts/bolt.step"), "bolt 1");
  EXPECT_THAT(refused(home.in("old"), {"checkout", bolt}), HasSubstr("shows commit 1"));
  EXPECT_THAT(refused(home, {"clone", "gearbox", "new", "--at", "9"}), HasSubstr("no commit 9"));
  EXPECT_FALSE(has(home, "new"));
}

TEST_F(Editing, AFolderFollowsItsGroupUntilThatEnds) {
  ana.ok({"group", "begin", "--title", "Drive", "--member", "bruno"});
  bruno.ok({"begin", "--in", "Drive"});
  publish(bruno, bolt, "bolt 2");
  EXPECT_EQ(bruno.ok({"update"}), "Up to date.\n");
  EXPECT_EQ(ana.ok({"update"}), "Up to date.\n");
  EXPECT_THAT(bruno.ok({"checkout", bolt}), HasSubstr("in group t2"));
  EXPECT_THAT(refused(ana, {"group", "commit", "Drive", "-m", "Done"}), HasSubstr("group show"));
  bruno.ok({"abort"});
  EXPECT_THAT(ana.ok({"group", "show", "Drive"}), ContainsRegex("t4 +user +aborted +bruno"));
  ana.ok({"group", "commit", "Drive", "-m", "Done", "--rule", "any"});
  ana.ok({"update"});
  EXPECT_EQ(ana.read(bolt), "bolt 2");
  EXPECT_THAT(bruno.ok({"checkout", bolt}), HasSubstr("Began t5.\n"));
}

}  // namespace
}  // namespace tranca::test
