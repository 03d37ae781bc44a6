// The real server is killed in mid-work. Requests go over HTTP here, so that the test knows exactly which
// ones were answered, and so that the server is busy at the moment of the kill.

#include <gtest/gtest.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <future>
#include <iostream>
#include <random>
#include <string>
#include <thread>
#include <vector>

#include "faults/scale.hpp"
#include "faults/scripts.hpp"
#include "support/programs.hpp"

namespace tranca::test {
namespace {

/// Runs jobs one after the other. It leaves some unfinished, so that their transactions and locks meet many
/// kills.
class BusyClient {
 public:
  BusyClient(std::string name, std::uint64_t seed) : name_(std::move(name)), random_(seed) {}

  void workUntilCutOff(const Caller& caller, std::atomic<int>& answers, const std::atomic<bool>& killed) {
    untouched_ = jobs_.empty() ? 0 : jobs_.size() - 1;
    try {
      for (;; ++answers) {
        if (jobs_.empty() || jobs_.back().done() || random_() % 30 == 0) startJob();
        const HttpResponse response = jobs_.back().attempt(caller);
        ASSERT_LT(response.status, 300) << jobs_.back().name() << ": " << response.body;
      }
    } catch (const std::exception& failure) {
      EXPECT_TRUE(killed) << "cut off before the kill: " << failure.what();
    }
  }

  /// Checks what it did since the last kill, and repeats the request that was cut off.
  /// Returns whether that had taken effect.
  bool recover(const Caller& caller) {
    const bool tookEffect = jobs_.back().check(caller);
    jobs_.back().advance(caller);
    for (std::size_t index = untouched_; index < jobs_.size(); ++index) {
      jobs_[index].check(caller);
      checkLocks(caller, jobs_[index]);
    }
    return tookEffect;
  }

  void finishAll(const Caller& caller) {
    for (Job& job : jobs_) {
      job.check(caller);
      if (job.done()) continue;
      checkLocks(caller, job);
      job.finish(caller);
      job.check(caller);
    }
  }

 private:
  void startJob() {
    // In the order of allScripts(). Large files and projects are rare, since they make the checks slow.
    std::discrete_distribution<std::size_t> choice{30, 3, 20, 20, 20, 15, 1};
    const Script& script = allScripts().at(choice(random_));
    jobs_.emplace_back(script, name_ + '-' + script.name + '-' + std::to_string(jobs_.size()));
  }

  std::string name_;
  std::mt19937_64 random_;
  std::vector<Job> jobs_;
  std::size_t untouched_ = 0;
};

class Kills : public testing::Test {
 protected:
  Kills() {
    // Or writing to the killed server could end the test program.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    caller().post("/v1/projects", {{"name", "plant"}});
    for (const char* name : {"a", "b", "c", "d"}) clients.emplace_back(name, random_());
  }

  Caller caller() const { return {server.url(), server.adminToken()}; }

  /// The moment is counted in answers, so that a slow machine gets as far as a fast one.
  void killUnderLoad() {
    const int enough = answers + static_cast<int>(random_() % 50);
    std::atomic<bool> killed = false;
    std::vector<std::future<void>> running;
    running.reserve(clients.size());
    for (BusyClient& client : clients) {
      running.push_back(std::async(std::launch::async, &BusyClient::workUntilCutOff, &client, caller(),
                                   std::ref(answers), std::cref(killed)));
    }
    while (answers < enough && !HasFailure()) std::this_thread::sleep_for(std::chrono::microseconds{200});
    std::this_thread::sleep_for(std::chrono::microseconds{random_() % 3000});
    killed = true;
    server.kill();
  }

  ServerProcess server;
  std::vector<BusyClient> clients;
  std::atomic<int> answers = 0;

 private:
  std::mt19937_64 random_{static_cast<std::uint64_t>(scaleFrom("TRANCA_SEED", 1))};
};

TEST_F(Kills, KeepEveryAnsweredRequestAndLeaveTheOthersWholeOrAbsent) {
  const int kills = scaleFrom("TRANCA_KILLS", 20);
  int tookEffect = 0;
  for (int round = 0; round < kills && !HasFailure(); ++round) {
    killUnderLoad();
    server.start();
    for (BusyClient& client : clients) tookEffect += client.recover(caller()) ? 1 : 0;
  }
  for (BusyClient& client : clients) client.finishAll(caller());
  checkNothingBeganTwice(caller());

  server.kill();
  const Outcome verdict =
      Process({.words = {programFolder() / "trancad", "verify", "--data", server.data()}, .folder = "/"})
          .wait();
  EXPECT_EQ(verdict.exitCode, 0) << verdict;
  std::cout << kills << " kills, " << answers << " requests answered, " << kills * std::ssize(clients)
            << " unanswered, of which " << tookEffect << " showed an effect\n";
}

}  // namespace
}  // namespace tranca::test
