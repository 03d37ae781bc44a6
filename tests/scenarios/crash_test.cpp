// The server is killed in mid-work. Requests go over HTTP here, so that the test knows exactly which ones
// were answered, and so that the server is busy at the moment of the kill.

#include <gmock/gmock.h>

#include <array>
#include <atomic>
#include <csignal>
#include <future>
#include <optional>
#include <string>
#include <vector>

#include "api/support/http_client.hpp"
#include "support/generated_bytes.hpp"
#include "support/programs.hpp"

namespace tranca::test {
namespace {

/// A job makes one object in one transaction, with a request for each step.
enum class Step { begin, create, writeFirst, checkIn, checkOut, writeSecond, commit };

/// What the server must show of a job after each step.
constexpr std::array traces{
    "active, own: absent, public: absent, free",    "active, own: empty, public: absent, locked",
    "active, own: first, public: absent, locked",   "active, own: first, public: first, free",
    "active, own: first, public: first, locked",    "active, own: second, public: first, locked",
    "committed, own: absent, public: second, free",
};

struct Job {
  std::string path;
  std::string transaction;
  std::string object;
  std::size_t sent = 0;
  std::size_t answered = 0;

  std::string first() const { return incompressibleBytes(20'000, std::hash<std::string>{}(path)); }
  std::string second() const { return first() + "stored as a delta"; }
};

class Caller {
 public:
  Caller(const ServerProcess& server, const User& user)
      : address_(server.url().substr(std::string_view("http://").size())), token_(user.token()) {}

  HttpResponse send(const std::string& method, const std::string& route, const std::string& body = {}) const {
    const char* type = method == "PUT" ? "application/octet-stream" : "application/json";
    return fetch(address_, {method,
                            "/v1/projects/plant" + route,
                            body,
                            {{"Authorization", "Bearer " + token_}, {"Content-Type", type}}});
  }
  HttpResponse post(const std::string& route, const Json& body) const {
    return send("POST", route, body.dump());
  }
  Json get(const std::string& route) const { return send("GET", route).json(); }

 private:
  std::string address_;
  std::string token_;
};

Json deriveItems(const std::string& object) {
  return Json::array({{{"object", object}, {"mode", "derive"}}});
}

HttpResponse sendStep(const Caller& caller, const Job& job, Step step) {
  const std::string transaction = "/transactions/" + job.transaction;
  const std::string objects = "/workspaces/" + job.transaction + "/objects";
  switch (step) {
    case Step::begin:
      return caller.post("/transactions", {{"kind", "user"}});
    case Step::create:
      return caller.post(objects, {{"path", job.path}});
    case Step::writeFirst:
      return caller.send("PUT", objects + '/' + job.object + "/content", job.first());
    case Step::checkIn:
      return caller.post(transaction + "/checkin", {{"release", "all"}});
    case Step::checkOut:
      return caller.post(transaction + "/checkout", {{"items", deriveItems(job.object)}});
    case Step::writeSecond:
      return caller.send("PUT", objects + '/' + job.object + "/content", job.second());
    case Step::commit:
      break;
  }
  return caller.post(transaction + "/commit", Json::object());
}

/// Takes the job's next step. Throws if no whole answer comes, or a refusal.
void advance(const Caller& caller, Job& job) {
  const auto step = static_cast<Step>(job.sent++);
  const HttpResponse response = sendStep(caller, job, step);
  if (response.status >= 300) {
    ADD_FAILURE() << job.path << " was refused: " << response.body;
    throw std::runtime_error("refused");
  }
  const Json answer = response.json();
  if (step == Step::begin) job.transaction = answer.at("id");
  if (step == Step::create) job.object = answer.at("object");
  ++job.answered;
}

/// Or writing to the killed server could end the test program.
void blockBrokenPipesOnThisThread() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

/// Does jobs until the server is gone, leaving one behind at each step in turn.
std::vector<Job> workUntilCutOff(const Caller& caller, const std::string& folder, std::atomic<int>& answers) {
  blockBrokenPipesOnThisThread();
  std::vector<Job> jobs;
  try {
    for (std::size_t number = 0;; ++number) {
      Job& job = jobs.emplace_back(Job{.path = folder + '/' + std::to_string(number)});
      while (job.answered < traces.size() - number % traces.size()) {
        advance(caller, job);
        ++answers;
      }
    }
  } catch (const std::exception&) {
    return jobs;
  }
}

std::string contentIn(const Caller& caller, const std::string& workspace, const Job& job) {
  const std::string objects = "/workspaces/" + workspace + "/objects";
  const Json found = caller.get(objects + "?path=" + job.path).at("items");
  if (found.empty()) return "absent";
  if (found[0].at("content").is_null()) return "empty";
  const std::string bytes =
      caller.send("GET", objects + '/' + found[0].at("object").get<std::string>() + "/content").body;
  if (bytes == job.first()) return "first";
  return bytes == job.second() ? "second" : "damaged";
}

std::string traceOf(const Caller& caller, const Job& job) {
  const std::string transaction = "/transactions/" + job.transaction;
  const std::string state = caller.get(transaction).value("state", "unknown");
  if (state == "unknown") return "no such transaction";
  const std::string own = state == "active" ? contentIn(caller, job.transaction, job) : "absent";
  const bool locked = !caller.get(transaction + "/locks").at("items").empty();
  return state + ", own: " + own + ", public: " + contentIn(caller, "public", job) +
         (locked ? ", locked" : ", free");
}

class Crash : public testing::Test {
 protected:
  /// Kills the server once several writers have had `enough` answers between them, and starts it again.
  std::vector<Job> crashAfter(int enough) {
    std::atomic<int> answers = 0;
    std::vector<std::future<std::vector<Job>>> writers;
    for (const char* name : {"a", "b", "c", "d"}) {
      writers.push_back(std::async(std::launch::async, workUntilCutOff, ana(), name + std::to_string(enough),
                                   std::ref(answers)));
    }
    while (answers < enough &&
           writers.front().wait_for(std::chrono::milliseconds{1}) == std::future_status::timeout) {
    }
    site_.server().kill();
    EXPECT_GE(answers, enough) << "a writer was cut off before the kill";

    std::vector<Job> jobs;
    for (auto& writer : writers) std::ranges::move(writer.get(), std::back_inserter(jobs));
    // Nobody knows the id of a transaction whose begin went unanswered.
    std::erase_if(jobs, [](const Job& job) { return job.answered == 0; });
    site_.server().start();
    return jobs;
  }

  /// An answered request is there whole. One that was cut off is there whole or not at all.
  void expectSurvived(const Job& job) {
    const std::string trace = traceOf(ana(), job);
    EXPECT_THAT(trace, testing::AnyOf(traces.at(job.answered - 1), traces.at(job.sent - 1))) << job.path;
    if (!trace.ends_with("public: first, locked")) return;
    const Json refusal = Caller(site_.server(), bruno_)
                             .post("/transactions", {{"kind", "user"}, {"checkout", deriveItems(job.object)}})
                             .json();
    ASSERT_EQ(refusal.value("code", ""), "lock_conflict") << refusal;
    EXPECT_EQ(refusal.at("conflicts").at(0).at("transaction"), job.transaction);
  }

  Caller ana() { return {site_.server(), ana_}; }

 private:
  Site site_;
  User ana_ = site_.addMember("plant", "ana");
  User bruno_ = site_.addMember("plant", "bruno");
};

TEST_F(Crash, KeepsEveryAnsweredWriteTransactionAndLock) {
  std::vector<Job> jobs;
  for (const int answers : {150, 37, 61}) {
    std::ranges::move(crashAfter(answers), std::back_inserter(jobs));
    for (const Job& job : jobs) expectSurvived(job);
  }

  for (Job& job : jobs) {
    if (job.sent != job.answered) continue;
    while (job.answered < traces.size()) advance(ana(), job);
    EXPECT_EQ(traceOf(ana(), job), traces.back()) << job.path;
  }
}

}  // namespace
}  // namespace tranca::test
