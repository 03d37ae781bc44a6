#include "faults/machine.hpp"

#include <fstream>
#include <string>

#include "faults/scripts.hpp"

namespace tranca::test {

Machine::Machine(const DiskState& state, Survival survival, std::uint64_t seed) {
  state.writeTo(folder_.path(), survival, seed);
}

const DiskState& Machine::installed() {
  static const DiskState state = [] {
    Machine machine;
    SimulatedDisk& disk = machine.simulateDisk();
    const Caller caller = machine.start();
    caller.post("/v1/projects", {{"name", "plant"}});
    caller.list("transactions");
    machine.stop();
    return disk.state();
  }();
  return state;
}

Caller Machine::start() {
  service::Configuration configuration;
  configuration.listen = "127.0.0.1:0";
  const api::Server& server = server_.emplace(folder_ / "data", configuration, clock_);
  std::string token;
  std::ifstream(folder_ / "data/admin.token") >> token;
  return {server.url(), token};
}

bool checkAndResume(const Caller& caller, Job& job) {
  const bool tookEffect = job.check(caller);
  checkLocks(caller, job);
  if (job.done()) return tookEffect;
  job.advance(caller);
  job.check(caller);
  checkNothingBeganTwice(caller);
  return tookEffect;
}

bool checkAfterRestart(const DiskState& state, Survival survival, std::uint64_t seed, Job job) {
  Machine machine(state, survival, seed);
  return checkAndResume(machine.start(), job);
}

}  // namespace tranca::test
