#include <csignal>

#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

using Waiting = Gearbox;

TEST_F(Waiting, ACheckOutSaysWhomItWaitsForAndBringsTheirWork) {
  draft(ana, bolt, "bolt 2");
  Process waiter(inShell(bruno, "exec tranca checkout parts/bolt.step --wait"));
  EXPECT_THAT(waiter.awaitLine("  parts/bolt.step"), HasSubstr("held by ana in t2"));
  bruno.ok({"status"});  // The folder is not locked meanwhile.
  ana.ok({"commit", "-m", "Done"});
  EXPECT_EQ(waiter.wait().exitCode, 0);
  EXPECT_EQ(bruno.read(bolt), "bolt 2");
  EXPECT_TRUE(writable(bruno, bolt));
}

TEST_F(Waiting, CtrlCWithdrawsTheRequest) {
  ana.ok({"checkout", bolt});
  Process waiter(inShell(bruno, "exec tranca checkout parts/bolt.step --wait"));
  waiter.awaitLine("Waiting");
  waiter.signal(SIGINT);
  EXPECT_EQ(waiter.wait().exitCode, 1);
  ana.ok({"abort"});
  EXPECT_EQ(ana.ok({"locks"}), "No locks.\n");
}

TEST_F(Waiting, ARequestLeftByAKillIsReplacedAndCanExpire) {
  ana.ok({"checkout", bolt});
  Process(inShell(bruno, "exec tranca checkout parts/bolt.step --wait")).awaitLine("Waiting");
  EXPECT_THAT(refused(bruno, {"checkout", bolt, "--wait", "--timeout", "1"}),
              AllOf(HasSubstr("Withdrew request"), HasSubstr("The request expired")));
}

TEST_F(Waiting, ADeadlockIsRefused) {
  ana.ok({"checkout", bolt});
  bruno.ok({"checkout", shaft, "--self"});
  Process waiter(inShell(bruno, "exec tranca checkout parts/bolt.step --wait"));
  waiter.awaitLine("Waiting");
  EXPECT_THAT(refused(ana, {"checkout", shaft, "--wait", "--json"}), HasSubstr("deadlock"));
}

TEST_F(Waiting, AWatchStartsAndStopsWhereItIsTold) {
  EXPECT_THAT(bruno.ok({"watch", "--after", "1", "--count", "2"}),
              testing::MatchesRegex("2 [^\n]* ana \\(t1\\) checked out gearbox.step and 2 more\n"
                                    "3 [^\n]* checked in gearbox.step and 2 more as commit 1: First\n"));
}

TEST_F(Waiting, AWatchGoesOnAfterARestart) {
  Process watch(inShell(bruno, "exec tranca watch --count 2"));
  watch.awaitLine("Watching");
  ana.ok({"begin"});
  watch.awaitLine("5 ");
  const std::string address = site.server().url().substr(std::string_view("http://").size());
  site.server().kill();
  watch.awaitLine("The connection is lost");
  Process again(
      {{programFolder() / "trancad", "--data", site.server().data(), "--listen", address}, ana.home()});
  again.awaitLine("listening");
  ana.ok({"abort"});
  EXPECT_THAT(watch.awaitLine("6 "), HasSubstr("ana (t2) aborted"));
  EXPECT_EQ(watch.wait().exitCode, 0);
}

}  // namespace
}  // namespace tranca::test
