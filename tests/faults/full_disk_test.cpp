// The real programs, with support/full_disk.cpp preloaded into the server.

#include <gmock/gmock.h>

#include <cstdlib>
#include <future>
#include <string>
#include <vector>

#include "faults/scripts.hpp"
#include "support/files.hpp"
#include "support/generated_bytes.hpp"
#include "support/programs.hpp"

namespace tranca::test {
namespace {

class FullDisk : public testing::Test {
 protected:
  FullDisk() {
    site.server().stop();
    start();
  }

  void start() {
    const char* inherited = std::getenv("ASAN_OPTIONS");
    site.server().start({{"LD_PRELOAD", TRANCA_FULL_DISK},
                         {"FULL_WHILE", flags_ / "full"},
                         {"ASAN_OPTIONS", std::string("verify_asan_link_order=0:") +
                                              (inherited == nullptr ? "" : inherited)}});
  }
  void fill() const { writeFile(flags_ / "full", ""); }
  void makeRoom() const { std::filesystem::remove(flags_ / "full"); }
  Caller caller() { return {site.server().url(), site.server().adminToken()}; }

  void expectRefused(Job& job) {
    const HttpResponse response = job.attempt(caller());
    ASSERT_EQ(response.status, 507) << job.name() << ": " << response.body;
    EXPECT_EQ(response.json().at("code"), "storage_full");
    EXPECT_FALSE(job.check(caller())) << job.name();
  }

  Job fileJobAt(const std::string& step) {
    Job job(scriptNamed("file"), step);
    job.advanceTo(caller(), step);
    return job;
  }

  void expectToServeAndResume(Job& job) {
    job.check(caller());
    makeRoom();
    job.finish(caller());
    job.check(caller());
  }

  Site site;
  const User ana = site.addMember("plant", "ana");

 private:
  TempFolder flags_;
};

TEST_F(FullDisk, RefusesEveryKindOfWriteUntilThereIsRoom) {
  // This is too little for a checkpoint, after which small changes would fit into the WAL's old room.
  for (const char* script : {"file", "batch", "group", "features", "account"}) {
    for (Job job(scriptNamed(script), script); !job.done() && !HasFailure();) {
      fill();
      expectRefused(job);
      makeRoom();
      checkLocks(caller(), job);
      job.advance(caller());
      job.check(caller());
    }
  }
  checkNothingBeganTwice(caller());
}

TEST_F(FullDisk, ServesReadersOnNewConnectionsWhileATimeLimitRunsOut) {
  const Job holder = fileJobAt("commit");
  const std::string waiter =
      "transactions/" + caller().post("transactions", {{"kind", "user"}}).value("id", "");
  const Json items = Json::array({{{"object", holder.answerTo("create").at("object")}, {"mode", "derive"}}});
  const Json queued =
      caller().post(waiter + "/checkout", {{"items", items}, {"wait", true}, {"timeout_s", 1}});
  fill();
  // It is still waiting afterwards, unless this machine took a second to get here.
  const std::string request = waiter + "/requests/" + queued.value("id", "");
  const std::string state = caller().get(request + "?wait_s=2").at("state");

  std::vector<std::future<bool>> readers(16);
  for (auto& reader : readers) reader = std::async(std::launch::async, &Job::check, &holder, caller());
  for (auto& reader : readers) EXPECT_NO_THROW(reader.get());
  EXPECT_EQ(caller().get(request).at("state"), state);

  makeRoom();
  EXPECT_EQ(caller().get(request + "?wait_s=100").at("state"), "expired");
  checkLocks(caller(), holder);
}

TEST_F(FullDisk, LetsAServerStartAfterAStopAndACollection) {
  Job job = fileJobAt("rewrite");
  site.server().stop();
  const Outcome collected =
      Process({.words = {programFolder() / "trancad", "gc", "--data", site.server().data()}, .folder = "/"})
          .wait();
  EXPECT_EQ(collected.exitCode, 0) << collected;
  fill();
  start();
  expectRefused(job);
  expectToServeAndResume(job);
}

TEST_F(FullDisk, LetsAServerStopAndStartAgainAfterAKill) {
  Job job = fileJobAt("rewrite");
  fill();
  site.server().kill();
  start();
  job.check(caller());
  EXPECT_EQ(site.server().stop().exitCode, 0);
  start();
  expectToServeAndResume(job);
}

TEST_F(FullDisk, LeavesNothingOfARefusedProjectInTheWayOfAStart) {
  Job project(scriptNamed("project"), "new");
  fill();
  expectRefused(project);
  site.server().kill();
  start();
  expectToServeAndResume(project);
}

TEST_F(FullDisk, IsNamedByTheClientWhichLosesNothing) {
  const User desk = ana.clone("plant");
  const Files work{{"bolt.step", cadLikeText(9'000, 1)}, {"scan.bin", incompressibleBytes(12'000'000, 2)}};
  desk.ok({"begin"});
  for (const auto& [path, bytes] : work) desk.write(path, bytes);
  desk.ok({"add", "bolt.step", "scan.bin"});
  desk.write("scan.bin", incompressibleBytes(12'000'000, 3));
  const Files edited = filesIn(desk.folder());

  fill();
  const Outcome refused = desk.run({"commit", "-m", "Add the parts"});
  EXPECT_NE(refused.exitCode, 0);
  EXPECT_THAT(refused.err, testing::HasSubstr("The server's disk is full"));
  EXPECT_THAT(refused.err, testing::Not(testing::HasSubstr("bundle")));
  EXPECT_TRUE(filesIn(desk.folder()) == edited);
  desk.ok({"status"});

  makeRoom();
  desk.ok({"commit", "-m", "Add the parts"});
  EXPECT_TRUE(filesIn(ana.clone("plant", "second").folder()) == edited);
}

}  // namespace
}  // namespace tranca::test
