#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdlib>

#include "client/gearbox.hpp"
#include "client/mock_server.hpp"

namespace tranca::test {
namespace {

class Interrupted : public Gearbox {
 protected:
  static constexpr int killed = 128 + SIGKILL;

  /// `fault` is a variable of support/disk_faults.cpp.
  static User failing(const User& user, const std::string& fault, int change) {
    const char* inherited = std::getenv("ASAN_OPTIONS");
    return user.with("LD_PRELOAD", TRANCA_DISK_FAULTS)
        .with("ASAN_OPTIONS",
              std::string("verify_asan_link_order=0:") + (inherited == nullptr ? "" : inherited))
        .with(fault, std::to_string(change));
  }

  std::ptrdiff_t commits() const { return std::ranges::count(ana.ok({"log"}), '\n'); }

  /// Stops, at each of its changes to the disk in turn, an update that writes, moves, adds and removes.
  void stopAnUpdateEverywhere(const std::string& fault, const std::function<void(const Outcome&)>& check) {
    ana.write(bolt, "bolt 2");
    ana.write("new/key.step", "key");
    ana.ok({"add", "new"});
    ana.ok({"rm", gearbox});
    ana.ok({"mv", shaft, "axle.step"});
    ana.ok({"commit", "-m", "Much"});
    bruno.write(shaft, "his edit");
    const Files before = filesIn(bruno.folder());
    const Files after{{"axle.step", "his edit"}, {"new/key.step", "key"}, {bolt, "bolt 2"}};
    int change = 1;
    for (;; ++change) {
      SCOPED_TRACE(change);
      const User twin = bruno.in("../twin" + std::to_string(change));
      std::filesystem::copy(bruno.folder(), twin.folder(), std::filesystem::copy_options::recursive);
      const Outcome outcome = failing(twin, fault, change).run({"update"});
      if (outcome.exitCode == 0) break;
      check(outcome);
      for (const auto& file : filesIn(twin.folder()))
        EXPECT_EQ(std::ranges::count(before, file) + std::ranges::count(after, file), 1) << file.first;
      EXPECT_THAT(twin.ok({"status"}),
                  testing::MatchesRegex("[^\n]*\n  edited  (axle|parts/shaft).step  not checked out\n"));
      EXPECT_THAT(filesIn(twin.folder()), testing::AnyOf(before, after));
      twin.ok({"update"});
      ASSERT_EQ(filesIn(twin.folder()), after);
    }
    EXPECT_GT(change, 15);
  }
};

TEST_F(Interrupted, AKillAtAnyMomentOfAnUpdateLeavesEachFileOldOrNew) {
  stopAnUpdateEverywhere("KILL_AT_CHANGE",
                         [](const Outcome& outcome) { EXPECT_EQ(outcome.exitCode, killed); });
}

TEST_F(Interrupted, AFullDiskAtAnyMomentOfAnUpdateLeavesEachFileOldOrNew) {
  stopAnUpdateEverywhere("FULL_AT_CHANGE", [](const Outcome& outcome) {
    EXPECT_EQ(outcome.exitCode, 1);
    EXPECT_THAT(outcome.err, HasSubstr("Free some space"));
  });
}

TEST_F(Interrupted, StatusWorksOnAFullDisk) {
  ana.write(shaft, "shaft 1");
  ana.write(bolt, "bolt 2");
  EXPECT_THAT(failing(ana, "FULL_AT_CHANGE", 1).ok({"status"}),
              AllOf(HasSubstr(bolt), Not(HasSubstr(shaft))));
}

TEST_F(Interrupted, ACheckInThatDiedAtAnyMomentActsOnceWhenItIsRunAgain) {
  for (const std::string command : {"checkin", "commit"}) {
    for (int change = 1;; ++change) {
      const std::string bytes = command + std::to_string(change);
      SCOPED_TRACE(bytes);
      const auto before = commits();
      ana.ok({"checkout", bolt});
      ana.write(bolt, bytes);
      const int exitCode = failing(ana, "KILL_AT_CHANGE", change).run({command, "-m", bytes}).exitCode;
      const Outcome again = ana.run({command, "-m", bytes});
      // A commit that had recorded its end leaves no transaction to commit.
      EXPECT_TRUE(again.exitCode == 0 || again.err.find("has no transaction") != std::string::npos) << again;
      EXPECT_EQ(commits(), before + 1);
      EXPECT_THAT(ana.ok({"status"}), HasSubstr("No changes."));
      if (exitCode != killed) {
        EXPECT_TRUE(exitCode == 0 && change > 3);
        break;
      }
    }
  }
}

TEST_F(Interrupted, ARequestWhoseReplyWasLostIsRepeatedAndActsOnce) {
  std::atomic<int> losses = 0;
  const MockServer mock(site.server().url(),
                        [&, last = std::string()](MockServer::Exchange& exchange) mutable {
                          exchange.lost = std::exchange(last, exchange.target) != exchange.target;
                          if (exchange.lost) ++losses;
                        });
  const auto before = commits();
  ana.write(bolt, "bolt 2");
  EXPECT_THAT(ana.with("TRANCA_URL", mock.url()).ok({"checkin", "-m", "Once"}),
              AllOf(HasSubstr("Began t2"), HasSubstr("Checked in 1 file to public as commit 2")));
  EXPECT_GT(losses, 3);
  EXPECT_EQ(commits(), before + 1);
}

TEST_F(Interrupted, ACommandThatNeverHadItsReplyCanBeRunAgain) {
  const MockServer mock(site.server().url(), [](MockServer::Exchange& exchange) {
    exchange.lost = exchange.target.ends_with("/checkin") || exchange.target.ends_with("/commit");
  });
  const User cutOff = ana.with("TRANCA_URL", mock.url());
  const auto before = commits();
  ana.write(bolt, "bolt 2");
  EXPECT_THAT(refused(cutOff, {"checkin", "-m", "Once", "--keep"}), HasSubstr("No answer"));
  ana.ok({"checkin", "-m", "Once", "--keep"});
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("unchanged  parts/bolt.step  checked out"));
  ana.write(bolt, "bolt 3");
  refused(cutOff, {"commit", "-m", "Once more"});
  EXPECT_EQ(ana.ok({"commit", "-m", "Once more"}), "Transaction t2 was committed already.\n");
  EXPECT_EQ(commits(), before + 2);
}

}  // namespace
}  // namespace tranca::test
