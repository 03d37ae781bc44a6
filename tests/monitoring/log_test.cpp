#include <sys/stat.h>

#include <csignal>
#include <memory>
#include <sstream>

#include "api/support/fixture.hpp"
#include "monitoring/eventually.hpp"
#include "monitoring/receiver.hpp"
#include "support/files.hpp"
#include "support/programs.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::test {
namespace {

/// The real trancad, with the project "pump".
class Log : public testing::Test {
 protected:
  /// `redirection` is the shell's, for standard error; $ERR names a file in the folder.
  void launch(const Arguments& options, Environment environment = {}, const std::string& redirection = "") {
    Arguments words{"/bin/sh",
                    "-c",
                    "exec \"$@\" " + redirection,
                    "sh",
                    programFolder() / "trancad",
                    "--data",
                    folder / "data",
                    "--listen",
                    "127.0.0.1:0"};
    words.insert(words.end(), options.begin(), options.end());
    environment["ERR"] = folder / "err";
    process_ = std::make_unique<Process>(Invocation{words, folder.path(), environment});
    address = process_->awaitLine("listening on http://");
    std::istringstream(readFile(folder / "data/admin.token")) >> token;
    ASSERT_EQ(ask("POST", "/v1/projects", R"({"name": "pump"})").status, 201);
  }

  HttpResponse ask(const std::string& method, const std::string& target, const std::string& body = "",
                   Headers headers = {}) const {
    headers.emplace("Authorization", "Bearer " + token);
    return fetch(address, {method, target, body, headers});
  }

  /// Stops the server, and gives its log.
  std::string finish() {
    process_->signal(SIGTERM);
    const Outcome outcome = process_->wait();
    EXPECT_EQ(outcome.exitCode, 0) << outcome;
    return outcome.err;
  }

  static std::vector<Json> linesOf(const std::string& log) {
    std::vector<Json> lines;
    std::istringstream stream(log);
    for (std::string line; std::getline(stream, line);) lines.push_back(Json::parse(line));
    return lines;
  }

  static Json lineOf(const std::string& log, const HttpResponse& response) {
    for (const Json& line : linesOf(log)) {
      if (line.value("request_id", "none") == response.header("X-Request-Id")) return line;
    }
    return nullptr;
  }

  bool dropsLines() const {
    return ask("GET", "/metrics").body.find("\ntranca_log_lines_dropped_total 0\n") == std::string::npos;
  }

  /// Makes a change to the project fail with these words.
  void breakProject(const std::string& cause) const {
    versioning::Database(folder / "data/projects/1/project.db", versioning::Database::Access::write)
        .script(
            "PRAGMA busy_timeout = 20000; CREATE TRIGGER broken BEFORE INSERT ON events BEGIN SELECT "
            "RAISE(ABORT, '" +
            cause + "'); END");
  }

  TempFolder folder;
  std::string address;
  std::string token;

 private:
  std::unique_ptr<Process> process_;
};

constexpr const char* pumpTransactions = "/v1/projects/pump/transactions";

TEST_F(Log, HasChangesAndRefusalsButNoReadsByDefault) {
  launch({});
  const HttpResponse read = ask("GET", "/v1/me");
  ask("POST", pumpTransactions, R"({"kind": "user"})");
  const HttpResponse change =
      ask("POST", std::string(pumpTransactions) + "/t1/abort", "{}", {{"X-Request-Id", "job-1234.5"}});
  const HttpResponse refusal =
      ask("GET", "/v1/me", "", {{"Authorization", "Bearer wrong"}, {"X-Request-Id", "a b \"c\" d"}});
  const std::string log = finish();
  EXPECT_THAT(read.header("X-Request-Id"), testing::MatchesRegex("[0-9a-f]{16}"));
  EXPECT_THAT(refusal.header("X-Request-Id"), testing::MatchesRegex("[0-9a-f]{16}"));
  EXPECT_EQ(lineOf(log, read), nullptr);
  Json line = lineOf(log, change);
  EXPECT_THAT(line["time"].get<std::string>(), testing::MatchesRegex("20[-0-9]{8}T[:0-9]{8}[.][0-9]{3}Z"));
  EXPECT_EQ(line.erase("time") + line.erase("duration_us"), 2);
  EXPECT_EQ(line,
            Json::parse(R"({"level": "info", "event": "request", "request_id": "job-1234.5", "status": 200,
      "route": "abortTransaction", "user": "admin", "project": "pump", "transaction": "t1"})"));
  line = lineOf(log, refusal);
  EXPECT_EQ(Json({line["level"], line["code"], line["address"]}),
            Json({"warning", "unauthenticated", "127.0.0.1"}));
  EXPECT_EQ(linesOf(log).front()["event"], "started");
}

TEST_F(Log, HasTheAddressOfAClientThatDied) {
  launch({});
  RawConnection client(address);
  client.send("POST /v1/projects HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer " + token +
              "\r\nContent-Length: 20\r\nExpect: 100-continue\r\n\r\n");
  ASSERT_THAT(client.receiveThrough("\r\n\r\n"), HasSubstr("100 Continue"));
  client.reset();
  EXPECT_THAT(finish(), HasSubstr(R"("address":"127.0.0.1")"));
}

TEST_F(Log, TakesItsLevelFromAFlagBeforeTheEnvironmentAndTheFile) {
  writeFile(folder / "trancad.conf", "log_level = error");
  launch({"--config", "trancad.conf", "--set", "log_level=debug"}, {{"TRANCAD_LOG_LEVEL", "warning"}});
  const HttpResponse read = ask("GET", "/v1/me");
  EXPECT_EQ(lineOf(finish(), read)["level"], "debug");
  const Outcome wrong = Process({{programFolder() / "trancad", "--data", "data", "--listen", "127.0.0.1:0"},
                                 folder.path(),
                                 {{"TRANCAD_LOG", "debug"}}})
                            .wait();
  EXPECT_EQ(wrong.exitCode, 1);
  EXPECT_THAT(wrong.err, HasSubstr("TRANCAD_LOG: `log` is not a setting"));
}

TEST_F(Log, HasAFaultsCauseOnOneLineUnderTheIdThatTheCallerIsTold) {
  launch({"--set", "log_level=error"});
  ask("GET", "/v1/projects/pump");
  breakProject("a\"}\n{\"level\":\"info\"}\\ \x1b[2J\xff " + token + " z");
  const HttpResponse fault = ask("POST", pumpTransactions, R"({"kind": "user"})");
  EXPECT_TRUE(refused(fault, 500, "internal", "request id " + fault.header("X-Request-Id")));
  const std::string log = finish();
  EXPECT_EQ(linesOf(log).size(), 1) << log;
  EXPECT_THAT(lineOf(log, fault)["cause"].get<std::string>(),
              HasSubstr("a\"}\n{\"level\":\"info\"}\\ \x1b[2J\u00ff [secret] z"));
}

TEST_F(Log, HasNoSecretWhereverItIsSent) {
  Receiver receiver;
  receiver.answerWith(500);
  launch({"--set", "log_level=debug", "--set", "webhook_allow=" + receiver.url()});
  const std::string password = "correct:horse:battery";
  const std::string ana = Json{{"name", "ana"}, {"password", password}}.dump();
  ask("POST", "/v1/users", ana);
  const std::string cookie =
      ask("POST", "/v1/session", ana, {{"X-Tranca-Console", "1"}}).header("Set-Cookie");
  const std::string hookSecret =
      ask("POST", "/v1/projects/pump/webhooks", Json{{"url", receiver.url("/hook/" + token)}}.dump())
          .json()["secret"];
  const std::vector<std::string> secrets{token,
                                         token.substr(token.size() - 64),
                                         password,
                                         hookSecret,
                                         ask("POST", "/v1/login", ana).json()["token"],
                                         cookie.substr(0, cookie.find(';')).substr(cookie.find('=') + 1)};
  for (const std::string& secret : secrets) {
    for (const char* place :
         {"/", "/v1/", "/v1/me?token=", "/v1/me?", "/v1/projects/", "/v1/projects/pump/transactions/",
          "/v1/projects/pump/baselines/", "/v1/users/ana/tokens/", "/v1/users/"}) {
      for (const char* method : {"GET", "DELETE", "PATCH"}) ask(method, place + secret);
    }
    for (const char* header :
         {"Authorization", "Cookie", "X-Request-Id", "X-Forwarded-For", "User-Agent", "Idempotency-Key"})
      ask("POST", "/v1/projects", Json{{secret, secret}}.dump(), {{header, secret}});
    ask("POST", "/v1/login", Json{{"name", secret}, {"password", secret}}.dump());
    ask("POST", pumpTransactions, Json{{"kind", "user"}, {"title", secret}}.dump());
    RawConnection(address).send(secret + " / HTTP/1.1\r\nConnection: close\r\n\r\n").receiveAll();
  }
  ASSERT_TRUE(comesTrue(
      [&] { return ask("GET", "/v1/projects/pump/webhooks").json()["items"][0]["failures"] != 0; }));
  const std::string log = finish();
  EXPECT_GT(linesOf(log).size(), 200);
  EXPECT_THAT(log, HasSubstr("webhook_delivery"));
  for (const std::string& secret : secrets)
    EXPECT_EQ(log.find(secret.substr(secret.size() - 12)), std::string::npos) << secret;
}

TEST_F(Log, ThatNobodyReadsIsDroppedAndHoldsUpNeitherRequestsNorTheEnd) {
  ASSERT_EQ(::mkfifo((folder / "err").c_str(), S_IRWXU), 0);
  launch({}, {}, "2<>\"$ERR\"");
  std::string burst;
  for (int count = 0; count < 200; ++count)
    burst += "GET /v1/x HTTP/1.1\r\nX-Request-Id: " + std::string(48, 'a') + "\r\n\r\n";
  burst += "GET /healthz HTTP/1.1\r\nConnection: close\r\n\r\n";
  EXPECT_TRUE(comesTrue([&] {
    EXPECT_THAT(RawConnection(address).send(burst).receiveAll(), testing::EndsWith(R"({"status":"ok"})"));
    return dropsLines();
  }));
  EXPECT_EQ(ask("POST", pumpTransactions, R"({"kind": "user"})").status, 201);
  finish();
}

TEST_F(Log, OnAFullDiskIsDroppedAndFailsNoRequest) {
  launch({}, {}, "2>/dev/full");
  EXPECT_TRUE(comesTrue([&] { return dropsLines(); }));
  EXPECT_EQ(ask("POST", pumpTransactions, R"({"kind": "user"})").status, 201);
  finish();
}

TEST_F(Log, WithoutStandardErrorGoesIntoNoOtherFile) {
  launch({}, {}, "2>&-");
  finish();
  EXPECT_THAT(readFile(folder / "data/lock"), Not(HasSubstr("started")));
}

}  // namespace
}  // namespace tranca::test
