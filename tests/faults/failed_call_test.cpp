#include <gmock/gmock.h>

#include <cerrno>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "faults/machine.hpp"
#include "faults/scale.hpp"
#include "faults/scripts.hpp"

namespace tranca::test {
namespace {

using Fault = SimulatedDisk::Fault;

constexpr Fault oneError{.error = EIO};
constexpr Fault lastingErrors{.error = EIO, .lasting = true};
constexpr Fault noSpace{.error = ENOSPC, .lasting = true};
constexpr Fault noQuota{.error = EDQUOT};

/// A new server takes the job up to `step`, during which the disk fails after `calls` calls.
/// Gives the call that failed, unless the step needed no more.
std::optional<std::string> failOneCall(Job job, const std::string& step, int calls, Fault fault) {
  Machine machine(Machine::installed(), Survival::all);
  SimulatedDisk& disk = machine.simulateDisk();
  const Caller caller = machine.start();
  job.advanceTo(caller, step);
  disk.failAfter(calls, fault);
  const HttpResponse response = job.attempt(caller);
  const DiskState atTheAnswer = disk.state();
  auto failed = disk.heal();
  if (!failed) return failed;

  SCOPED_TRACE(job.name() + ' ' + step + ", call " + std::to_string(calls) + ": " + *failed);
  if (job.inDoubt()) {
    EXPECT_EQ(response.status, fault.error == EIO ? 500 : 507) << response.body;
  }
  const bool synced = failed->starts_with("sync");
  // What a failed write can leave is among what the power cuts leave, so only a sync gets every outcome.
  for (const Survival survival : {Survival::some, Survival::none, Survival::all}) {
    bool cameBack = false;
    EXPECT_NO_THROW(cameBack =
                        checkAfterRestart(atTheAnswer, survival, static_cast<std::uint64_t>(calls), job));
    // Only a disk that takes no write at all keeps the server from making its refusal final.
    EXPECT_FALSE(cameBack && !fault.lasting) << "a refused request took effect after a restart";
    if (!synced) break;
  }
  EXPECT_NO_THROW(EXPECT_FALSE(checkAndResume(caller, job)) << "a refused request took effect");
  EXPECT_NO_THROW(checkAfterRestart(disk.state(), Survival::none, 0, job));
  return failed;
}

std::vector<std::string> failEachCall(const std::string& script, const std::string& step, Fault fault) {
  std::vector<std::string> failed;
  while (const auto call =
             failOneCall({scriptNamed(script), script}, step, static_cast<int>(failed.size()), fault)) {
    failed.push_back(*call);
    if (testing::Test::HasFailure()) break;
  }
  return failed;
}

void failEachCallOfAnUpload(Fault fault) {
  EXPECT_THAT(failEachCall("file", "upload", fault),
              testing::IsSupersetOf({"sync content", "write project.db-wal", "sync project.db-wal"}));
}

void failEachCallOfACheckIn(Fault fault) {
  EXPECT_THAT(failEachCall("file", "checkin", fault), testing::Contains("sync project.db-wal"));
}

TEST(FailedCalls, OfAnUploadWithAnIoError) { failEachCallOfAnUpload(oneError); }
TEST(FailedCalls, OfAnUploadOnAFullDisk) { failEachCallOfAnUpload(noSpace); }
TEST(FailedCalls, OfACheckInWithAnIoError) { failEachCallOfACheckIn(oneError); }
TEST(FailedCalls, OfACheckInOnAFullDisk) { failEachCallOfACheckIn(noSpace); }

TEST(FailedCalls, OfAnAccountChangeOverQuota) {
  EXPECT_THAT(failEachCall("account", "add", noQuota), testing::Contains(testing::StartsWith("sync")));
}

TEST(FailedCalls, ThatMakeTheFoldersOfANewProject) {
  for (int calls = 0; calls < 4; ++calls)
    EXPECT_TRUE(failOneCall({scriptNamed("project"), "new"}, "add", calls, oneError));
}

// SQLite syncs the folder in a connection's first commit, and ignores a failure.
TEST(FailedCalls, OfTheFirstCommitToANewWal) {
  DiskState restored = Machine::installed();
  for (auto& [inode, node] : restored.nodes) {
    node.entries.erase("project.db-wal");
    node.entries.erase("project.db-shm");
  }
  Machine machine(restored, Survival::all);
  SimulatedDisk& disk = machine.simulateDisk();
  const Caller caller = machine.start();
  Job job(scriptNamed("file"), "job");
  disk.failAfter(2, oneError);
  job.advance(caller);
  EXPECT_EQ(disk.heal(), "sync 1");
  EXPECT_NO_THROW(checkAfterRestart(disk.state(), Survival::none, 0, job));
}

TEST(FailedCalls, OfTheCheckpointOfAStop) {
  const int stride = scaleFrom("TRANCA_ALL_FAULTS", 0) != 0 ? 1 : 9;
  for (int calls = 0; !HasFailure(); calls += stride) {
    Machine machine(Machine::installed(), Survival::all);
    SimulatedDisk& disk = machine.simulateDisk();
    Job job(scriptNamed("file"), "job");
    job.advanceTo(machine.start(), "rewrite");
    disk.failAfter(calls, oneError);
    machine.stop();
    if (!disk.heal()) break;
    checkAfterRestart(disk.state(), Survival::none, 0, job);
    checkAndResume(machine.start(), job);
    checkAfterRestart(disk.state(), Survival::none, 0, job);
  }
}

TEST(FailedCalls, OfEveryKindOfRequest) {
  if (scaleFrom("TRANCA_ALL_FAULTS", 0) == 0) GTEST_SKIP() << "Set TRANCA_ALL_FAULTS=1 for this long run.";
  std::size_t failures = 0;
  for (const Script& script : allScripts()) {
    for (const JobStep& step : script.steps) {
      // The steps take turns with the faults.
      const std::vector<Fault> faults{oneError, noSpace, noQuota, lastingErrors};
      const auto turn = static_cast<std::size_t>(&step - script.steps.data());
      if (script.name == "large" && step.name != "upload") continue;
      failures += failEachCall(script.name, step.name, faults[turn % faults.size()]).size();
      ASSERT_FALSE(HasFailure());
    }
  }
  std::cout << failures << " calls failed\n";
}

}  // namespace
}  // namespace tranca::test
