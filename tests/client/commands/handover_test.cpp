#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

using Cooperating = Gearbox;

TEST_F(Cooperating, ACopyIsWritableAndNeverCheckedIn) {
  draft(ana, bolt, "hers", "copy");
  bruno.ok({"copy", bolt});
  EXPECT_EQ(bruno.read(bolt), "hers");
  EXPECT_TRUE(writable(bruno, bolt));
  bruno.write(bolt, "trial");
  EXPECT_THAT(refused(bruno, {"return", bolt}), HasSubstr("is a copy"));
  EXPECT_THAT(bruno.run({"commit", "-m", "Trial"}).err, HasSubstr("tranca recover"));
  EXPECT_EQ(bruno.read(bolt), "bolt 1");
  EXPECT_FALSE(writable(bruno, bolt));
  bruno.ok({"recover", bolt});
  EXPECT_EQ(bruno.read(bolt), "trial");
}

TEST_F(Cooperating, AFileThatOnlyItsHolderHasCanBeCopiedAndDropped) {
  ana.ok({"permit", "copy"});
  ana.write("key.step", "key");
  ana.ok({"add", "key.step"});
  bruno.ok({"copy", "key.step"});
  EXPECT_EQ(bruno.read("key.step"), "key");
  bruno.ok({"return", "key.step", "--discard"});
  EXPECT_FALSE(has(bruno, "key.step"));
}

TEST_F(Cooperating, ALoanCoversTheTreeUnlessItIsForTheFileAlone) {
  ana.ok({"checkout", shaft, "--permit", "lend"});
  bruno.ok({"borrow", shaft, "--self"});
  EXPECT_FALSE(writable(bruno, bolt));
  bruno.ok({"return", shaft});
  bruno.ok({"borrow", shaft});
  bruno.write(bolt, "his");
  EXPECT_THAT(refused(ana, {"commit", "-m", "Early"}), HasSubstr("tranca return"));
  bruno.ok({"return", shaft});
  EXPECT_EQ(bruno.read(bolt), "bolt 1");
  EXPECT_FALSE(writable(bruno, bolt));
  ana.ok({"update"});
  EXPECT_EQ(ana.read(bolt), "his");
  EXPECT_TRUE(writable(ana, bolt));
}

TEST_F(Cooperating, AReturnDoesNotReplaceTheLendersEdit) {
  draft(ana, bolt, "hers", "lend");
  bruno.ok({"borrow", bolt});
  bruno.write(bolt, "his");
  bruno.ok({"commit", "-m", "Returns too"});
  ana.write(bolt, "hers, later");
  EXPECT_THAT(refused(ana, {"update"}), HasSubstr("has your edit"));
  EXPECT_THAT(refused(ana, {"save", "--json"}), HasSubstr("stale_version"));
  EXPECT_EQ(ana.read(bolt), "hers, later");
}

TEST_F(Cooperating, ADiscardedReturnIsSavedFirst) {
  draft(ana, bolt, "hers", "lend");
  bruno.ok({"borrow", bolt});
  bruno.write(bolt, "his");
  bruno.ok({"return", bolt, "--discard"});
  EXPECT_EQ(ana.ok({"update"}), "Up to date.\n");
  bruno.ok({"recover", bolt});
  EXPECT_EQ(bruno.read(bolt), "his");
}

TEST_F(Cooperating, WorkOnAnExpiredLoanCanStillBePassedOn) {
  draft(ana, bolt, "hers", "lend");
  Process watch(inShell(ana, "exec tranca watch --json"));
  watch.awaitLine("Watching");
  bruno.ok({"borrow", bolt, "--for", "1"});
  bruno.write(bolt, "his");
  EXPECT_THAT(watch.awaitLine(R"({"actor":null)"), HasSubstr("loan_expired"));
  EXPECT_THAT(refused(bruno, {"return", bolt}), HasSubstr("tranca borrow"));
  for (const char* step : {"borrow", "recover", "return"}) bruno.ok({step, bolt});
  ana.ok({"update"});
  EXPECT_EQ(ana.read(bolt), "his");
}

TEST_F(Cooperating, AForcedAbortLeavesTheBorrowerACopy) {
  draft(ana, bolt, "hers", "lend");
  bruno.ok({"borrow", bolt});
  EXPECT_THAT(refused(ana, {"abort"}), HasSubstr("--force"));
  ana.ok({"abort", "--force"});
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("the loan from t2 ended"));
  bruno.ok({"update"});
  EXPECT_EQ(bruno.ok({"status"}), "gearbox, transaction t3\n  unchanged  parts/bolt.step  copy\n");
  EXPECT_EQ(bruno.read(bolt), "hers");
}

TEST_F(Cooperating, AGrantedFileTurnsReadOnlyAndKeepsItsEdit) {
  draft(ana, bolt, "hers", "grant");
  ana.write(bolt, "hers, later");
  bruno.ok({"take", bolt});
  EXPECT_EQ(bruno.read(bolt), "hers");
  EXPECT_TRUE(writable(bruno, bolt));
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("bruno (t3) took over parts/bolt.step"));
  EXPECT_FALSE(writable(ana, bolt));
  refused(ana, {"update"});
  refused(ana, {"save"});
  EXPECT_EQ(ana.read(bolt), "hers, later");
}

TEST_F(Cooperating, TheSuggestedCommandsPermitWhatWasAsked) {
  ana.ok({"group", "begin", "--title", "Drive"});
  ana.ok({"begin", "--in", "Drive"});
  ana.ok({"mv", bolt, "parts/it's; $(a).step"});
  const User inParts = ana.in("parts");
  Process watch(inShell(inParts, "exec tranca watch"));
  watch.awaitLine("Watching");
  refused(bruno, {"copy", bolt});
  const std::string permit = "tranca permit" + watch.awaitLine("  tranca permit");
  EXPECT_EQ(watch.awaitLine("  tranca group"), " permit t2 copy");
  EXPECT_THAT(inParts.ok({"status"}), AllOf(HasSubstr("bruno (t4) asked to copy"), HasSubstr(permit),
                                            HasSubstr("tranca group permit t2 copy")));
  EXPECT_EQ(Process(inShell(inParts, permit)).wait().exitCode, 0);
  ana.ok({"group", "permit", "t2", "copy"});
  EXPECT_THAT(ana.ok({"status"}), Not(HasSubstr("asked")));
  bruno.ok({"copy", bolt});
  EXPECT_TRUE(has(bruno, "parts/it's; $(a).step"));
}

TEST_F(Cooperating, PermitsAddUpUntilTheyAreWithdrawn) {
  ana.ok({"checkout", bolt, "--permit", "copy"});
  EXPECT_THAT(ana.ok({"permit", "lend"}), HasSubstr("parts/bolt.step  permits copy, lend"));
  ana.ok({"checkout", shaft, "--self"});
  EXPECT_THAT(ana.ok({"status", shaft}), HasSubstr("permits lend"));
  EXPECT_THAT(ana.ok({"permit", "grant", "parts", "--only"}), HasSubstr("parts/bolt.step   permits grant\n"));
  ana.ok({"permit", "none"});
  refused(bruno, {"take", bolt});
  EXPECT_THAT(refused(ana, {"permit", "copy", gearbox, "--self"}), HasSubstr("not checked out"));
}

TEST_F(Cooperating, AGroupCanForbidLoansAmongItsMembers) {
  ana.ok({"group", "begin", "--title", "Drive", "--member", "bruno"});
  ana.ok({"group", "permit", "Drive", "copy", "--inside", "--only"});
  for (const User& user : {ana, bruno}) user.ok({"begin", "--in", "Drive", "--permit", "all"});
  ana.ok({"checkout", bolt});
  refused(bruno, {"borrow", bolt});
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("\n  tranca group permit t2 lend --inside\n"));
  ana.ok({"group", "permit", "t2", "lend", "--inside"});
  bruno.ok({"borrow", bolt});
}

TEST_F(Cooperating, AReleasedVersionCanBeReadUntilItIsWithdrawn) {
  ana.ok({"checkout", shaft});
  ana.write(bolt, "early");
  EXPECT_THAT(ana.ok({"release", "parts"}), HasSubstr("Released 2 files."));
  EXPECT_FALSE(writable(ana, bolt) || writable(ana, shaft));
  EXPECT_THAT(refused(bruno, {"checkout", bolt}), HasSubstr("released for reading"));
  bruno.ok({"checkout", bolt, "--read"});
  bruno.ok({"update"});
  EXPECT_EQ(bruno.read(bolt), "early");
  ana.ok({"abort"});
  EXPECT_THAT(bruno.ok({"status"}), HasSubstr("which t2 has discarded"));
  bruno.ok({"update"});
  EXPECT_EQ(bruno.read(bolt), "bolt 1");
}

}  // namespace
}  // namespace tranca::test
