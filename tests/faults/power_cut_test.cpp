#include <gmock/gmock.h>

#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

#include "faults/machine.hpp"
#include "faults/scale.hpp"
#include "faults/scripts.hpp"
#include "support/files.hpp"

namespace tranca::test {
namespace {

/// A new server runs a job on a simulated disk.
class PowerCuts : public testing::Test {
 protected:
  /// Cuts the power before each write and sync since the last call, or before every `stride`th.
  void cutAtEachCall(const Job& job, std::size_t stride = 1) {
    const std::vector<DiskState> states = disk.takeRecorded();
    for (std::size_t call = 0; call < states.size(); call += stride) {
      SCOPED_TRACE("before call " + std::to_string(call) + " after step " + std::to_string(job.answered()));
      for (const Survival survival : {Survival::none, Survival::some})
        ASSERT_NO_THROW(checkAfterRestart(states[call], survival, ++cuts, job));
    }
  }

  /// Takes the job's next step, and cuts the power during it and right after its answer.
  void cutDuringStep(const Caller& caller, Job& job, std::size_t stride = 1) {
    const Job sending = job.sending();
    disk.record();
    job.advance(caller);
    ASSERT_NO_THROW(checkAfterRestart(disk.state(), Survival::none, ++cuts, job)) << sending.nextStep().name;
    cutAtEachCall(sending, stride);
  }

  void expectLossWithoutSyncsOf(const std::string& part) {
    disk.ignoreSyncsOf(part);
    Job job(scriptNamed("file"), "job");
    job.advanceTo(machine.start(), "checkout");
    EXPECT_NO_THROW(checkAfterRestart(disk.state(), Survival::all, 0, job));
    EXPECT_THROW(checkAfterRestart(disk.state(), Survival::none, 0, job), std::runtime_error);
  }

  void TearDown() override {
    if (cuts > 1) std::cout << cuts << " power cuts\n";
  }

  Machine machine{Machine::installed(), Survival::all};
  SimulatedDisk& disk = machine.simulateDisk();
  std::uint64_t cuts = 0;
  const bool thorough = scaleFrom("TRANCA_ALL_FAULTS", 0) != 0;
};

TEST_F(PowerCuts, AtEachCallOfAnUploadAndACheckIn) {
  const Caller caller = machine.start();
  Job job(scriptNamed("file"), "job");
  job.advanceTo(caller, "upload");
  cutDuringStep(caller, job);
  cutDuringStep(caller, job);
}

TEST_F(PowerCuts, DuringEveryKindOfRequest) {
  const Caller caller = machine.start();
  for (const char* script : {"file", "batch", "group", "features", "account", "project", "large"}) {
    SCOPED_TRACE(script);
    Job job(scriptNamed(script), script);
    // CI leaves out the large file, and all moments but a step's first and its answer.
    if (!thorough && job.name() == "large") continue;
    while (!job.done() && !HasFailure()) cutDuringStep(caller, job, thorough ? 1 : SIZE_MAX);
  }
}

TEST_F(PowerCuts, DuringTheCheckpointOfAStop) {
  Job job(scriptNamed("file"), "job");
  job.advanceTo(machine.start(), "commit");
  disk.record();
  machine.stop();
  cutAtEachCall(job, thorough ? 1 : 5);
}

// The killed server never synced the commit. Its successor finds it in the page cache, and answers for it.
TEST_F(PowerCuts, AfterAKillKeepWhatTheNextServerAnsweredFor) {
  const Caller caller = machine.start();
  Job job(scriptNamed("file"), "job");
  job.advanceTo(caller, "checkin");
  disk.record();
  Job(job).advance(caller);
  const DiskState beforeTheSync = disk.takeRecorded().back();
  machine.stop();

  job = job.sending();
  disk.revertTo(beforeTheSync);
  const Caller successor = machine.start();
  ASSERT_TRUE(job.check(successor));
  job.advance(successor);
  EXPECT_NO_THROW(checkAfterRestart(disk.state(), Survival::none, ++cuts, job));
}

TEST_F(PowerCuts, AreNoticedWithoutSyncs) { expectLossWithoutSyncsOf(""); }
TEST_F(PowerCuts, AreNoticedWithoutSyncsOfTheWal) { expectLossWithoutSyncsOf("-wal"); }
TEST_F(PowerCuts, AreNoticedWithoutSyncsOfPacks) { expectLossWithoutSyncsOf("content/"); }

TEST_F(PowerCuts, AreSimulatedFromEveryWriteThatTheServerMakes) {
  Job(scriptNamed("file"), "job").finish(machine.start());
  machine.stop();
  const auto stored = [](const Machine& owner) {
    Files files = filesIn(owner.folder());
    // SQLite maps these into memory, and builds them anew at each start.
    std::erase_if(files, [](const auto& file) { return file.first.ends_with("-shm"); });
    return files;
  };
  EXPECT_TRUE(stored(Machine(disk.state(), Survival::all)) == stored(machine));
}

TEST(FirstStart, CanBeCutAtAnyCall) {
  Machine machine;
  SimulatedDisk& disk = machine.simulateDisk();
  disk.record();
  machine.start();
  std::uint64_t seed = 0;
  for (const DiskState& state : disk.takeRecorded()) {
    Machine next(state, Survival::some, ++seed);
    ASSERT_NO_THROW(next.start().post("/v1/users", {{"name", "ana"}})) << "before call " << seed;
  }
}

}  // namespace
}  // namespace tranca::test
