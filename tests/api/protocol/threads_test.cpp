#include <future>
#include <latch>

#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

constexpr int threadsOfEachJob = 8;
constexpr int roundsOfEachThread = 2;
constexpr int runsOfEachJob = threadsOfEachJob * roundsOfEachThread;

/// Four jobs, on 32 threads at once against one server. It is meant for ThreadSanitizer too.
class ManyThreads : public ApiTest {
 protected:
  using Job = void (ManyThreads::*)(const std::string& name) const;

  void runAll() const {
    const std::vector<Job> jobs{&ManyThreads::increment, &ManyThreads::cooperate, &ManyThreads::importInBulk,
                                &ManyThreads::observe};
    std::vector<std::future<void>> threads(jobs.size() * threadsOfEachJob);
    std::latch ready(std::ssize(threads));
    for (std::size_t index = 0; index < threads.size(); ++index) {
      threads[index] = std::async(std::launch::async, [&, index] {
        ready.arrive_and_wait();
        for (int round = 0; round < roundsOfEachThread; ++round) {
          (this->*jobs[index % jobs.size()])(std::to_string(index) + '-' + std::to_string(round));
        }
      });
    }
    for (auto& thread : threads) thread.wait();
    for (auto& thread : threads) thread.get();
  }

  /// Queues for the one counter, and adds one to it.
  void increment(const std::string& /*name*/) const {
    const std::string own = begin("bruno", "short");
    const Json asked = post("bruno", transactionPath(own, "/checkout"),
                            {{"items", {{{"object", counter}, {"mode", "derive"}}}}, {"wait", true}});
    if (asked.contains("id")) {
      const std::string request = "/requests/" + asked["id"].get<std::string>() + "?wait_s=150";
      EXPECT_EQ(get("bruno", transactionPath(own, request))["state"], "granted");
    }
    const std::string content = objectPath(own, counter, "/content");
    succeed("bruno", "PUT", content, std::to_string(std::stoi(send("bruno", "GET", content).body) + 1));
    post("bruno", transactionPath(own, "/commit"));
  }

  /// Inside the one group, bruno copies ana's new part, borrows and edits it, and takes it over.
  void cooperate(const std::string& name) const {
    const Json order{{"kind", "user"}, {"parent", group}, {"permits", {"copy", "lend", "grant"}}};
    const std::string anas = post("ana", "transactions", order)["id"];
    const std::string brunos = post("bruno", "transactions", order)["id"];
    const std::string part = create("ana", anas, "shared/" + name, "draft");
    post("bruno", transactionPath(brunos, "/copies"), {{"object", part}});
    const std::string loan = post("bruno", transactionPath(brunos, "/loans"), {{"object", part}})["id"];
    succeed("bruno", "PUT", objectPath(brunos, part, "/content"), "shared/" + name);
    post("bruno", transactionPath(brunos, "/loans/" + loan + "/return"), {{"changes", true}});
    post("bruno", transactionPath(brunos, "/grants"), {{"object", part}});
    post("ana", transactionPath(anas, "/abort"));
    post("bruno", transactionPath(brunos, "/commit"));
  }

  /// Uploads a file, and creates its object by a request that is sent twice at the same time.
  void importInBulk(const std::string& name) const {
    const std::string own = begin("ana", "long");
    const Json tickets =
        succeed("ana", "POST", workspacePath(own, "/uploads"), packBundle({{{}, "bulk/" + name}}));
    const Json batch{
        {"operations",
         {{{"op", "create"}, {"path", "bulk/" + name}, {"upload", tickets["items"][0]["upload"]}}}}};
    const auto apply = [&] {
      return succeed("ana", "POST", workspacePath(own, "/batch"), batch.dump(), {{"Idempotency-Key", name}});
    };
    auto twin = std::async(std::launch::async, apply);
    EXPECT_EQ(apply(), twin.get());
    post("ana", transactionPath(own, "/commit"));
  }

  /// Changes the accounts, makes a project, and reads what the others are changing.
  void observe(const std::string& name) const {
    const Json token = post("rita", "/v1/users/rita/tokens");
    post("admin", "/v1/projects", {{"name", name}});
    EXPECT_EQ(get("admin", "/v1/projects/" + name)["commit"], 0);
    const Json events =
        unpackEvents(send("admin", "GET", "events?wait_s=0.05", "", {{"Accept", "text/event-stream"}}).body);
    EXPECT_EQ(events.at(events.size() - 1)["seq"], events.size());
    EXPECT_LE(get("rita", workspacePath("public", "/locks?object=" + counter))["items"].size(),
              threadsOfEachJob);
    const std::string version = get("rita", objectPath("public", counter))["version"].dump();
    const std::string value =
        send("rita", "GET", objectPath("public", counter, "/versions/" + version + "/content")).body;
    EXPECT_EQ(std::stoi(value), std::stoi(version) - 1);
    succeed("rita", "DELETE", "/v1/users/rita/tokens/" + token["id"].get<std::string>());
  }

  const std::string counter = publish("counter", "0");
  const std::string group =
      post("lena", "transactions", {{"kind", "group"}, {"members", {"ana", "bruno"}}})["id"];
};

TEST_F(ManyThreads, MixedWorkLosesNothingAndLeavesNoLock) {
  runAll();
  post("lena", transactionPath(group, "/commit"), {{"rule", "any"}});
  restart();

  const Json objects = get("rita", workspacePath("public", "/objects"))["items"];
  EXPECT_EQ(objects.size(), 1 + 2 * runsOfEachJob);
  for (const Json& object : objects) {
    EXPECT_EQ(
        send("rita", "GET", objectPath("public", object["object"], "/content")).body,
        object["object"] == counter ? std::to_string(runsOfEachJob) : object["path"].get<std::string>());
  }
  EXPECT_TRUE(get("rita", "locks")["items"].empty());
  EXPECT_TRUE(get("rita", "transactions?state=active")["items"].empty());
  EXPECT_EQ(get("rita", "/v1/users/rita/tokens")["items"].size(), 1);
}

}  // namespace
}  // namespace tranca::test
