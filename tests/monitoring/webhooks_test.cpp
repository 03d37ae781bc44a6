#include <Poco/HMACEngine.h>
#include <Poco/SHA2Engine.h>

#include <algorithm>
#include <chrono>
#include <csignal>

#include "api/support/fixture.hpp"
#include "monitoring/eventually.hpp"
#include "monitoring/receiver.hpp"
#include "support/files.hpp"
#include "support/programs.hpp"
#include "tranca/service/webhooks/policy.hpp"

namespace tranca::test {
namespace {

using service::WebAddress;
using namespace std::chrono_literals;

class Webhooks : public ApiTest {
 protected:
  Webhooks() {
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    addUser("paula", "admin");
    configuration.webhooks.firstRetry = 20ms;
    configuration.webhooks.timeout = 1h;
    allow(receiver.url());
  }
  ~Webhooks() override { stop(); }

  void allow(const std::string& prefixes) {
    configuration.webhooks.allowed = WebAddress::parsePrefixes(prefixes);
    restart();
  }
  Json addHook(const std::string& url) const { return post("paula", "webhooks", {{"url", url}}); }
  Json listed(std::size_t index = 0) const { return get("admin", "webhooks")["items"].at(index); }
  std::vector<Json> eventsFor(const std::string& who) const { return get(who, "events")["items"]; }
  bool catchesUp(std::size_t index = 0) const {
    return comesTrue([&] { return listed(index)["after"] == get("admin", "/v1/projects/pump")["seq"]; });
  }
  std::string failureOf(std::size_t index = 0) const {
    EXPECT_TRUE(comesTrue([&] { return listed(index)["state"] == "failing"; }));
    return listed(index)["last_delivery"]["error"];
  }

  Receiver receiver;
};

// Poco's own SHA-256, so that the signature is checked by other code than made it.
struct PocoSha256 : Poco::SHA2Engine {
  enum { BLOCK_SIZE = 64, DIGEST_SIZE = 32 };  // NOLINT(readability-identifier-naming)
};

TEST_F(Webhooks, CarryEachLaterEventInOrderAndSigned) {
  begin("ana");
  const std::string secret = addHook(receiver.url("/hook/a?key=1"))["secret"];
  publish("shaft.step", "solid");
  ASSERT_TRUE(catchesUp());
  EXPECT_EQ(Json(receiver.accepted()), get("paula", "events?after=1")["items"]);
  for (const Received& each : receiver.received()) {
    const HttpRequest& request = each.request;
    EXPECT_EQ(request.method + ' ' + request.target, "POST /hook/a?key=1");
    EXPECT_EQ(request.headers.at("X-Tranca-Timestamp"), "1800000000");
    Poco::HMACEngine<PocoSha256> hmac(secret);
    hmac.update("1800000000." + request.body);
    EXPECT_EQ(request.headers.at("X-Tranca-Signature"),
              "sha256=" + Poco::DigestEngine::digestToHex(hmac.digest()));
  }
  EXPECT_EQ(listed()["last_delivery"]["status"], 200);
  EXPECT_THAT(listed().dump(), Not(HasSubstr(secret)));
}

TEST_F(Webhooks, RetryOneEventEverMoreSlowlyAndResumeAfterARestart) {
  addHook(receiver.url());
  begin("ana");
  ASSERT_TRUE(catchesUp());
  receiver.answerWith(500);
  publish("shaft.step", "solid");
  ASSERT_TRUE(comesTrue([&] { return listed()["failures"] >= 4; }));
  EXPECT_EQ(failureOf(), "The receiver answered 500.");
  const auto tries = receiver.received();
  EXPECT_EQ(tries.at(4).request.body, tries.at(1).request.body);
  EXPECT_GE(tries.at(4).time - tries.at(3).time, 80ms);
  EXPECT_THAT(
      send("admin", "GET", "/metrics").body,
      testing::AllOf(HasSubstr("deliveries_total{result=\"accepted\"} 1\n"),
                     Not(HasSubstr("deliveries_total{result=\"failed\"} 0\n")),
                     testing::ContainsRegex("backlog_events.project=\"pump\",webhook=\"h1\". [1-9]")));
  stop();
  receiver.answerWith(200);
  start();
  ASSERT_TRUE(catchesUp());
  EXPECT_EQ(receiver.accepted(), eventsFor("paula"));
  EXPECT_EQ(listed()["state"], "active");
}

TEST_F(Webhooks, FollowNoRedirect) {
  receiver.answerWith(307);
  allow(receiver.url("/"));
  addHook(receiver.url());
  begin("ana");
  EXPECT_THAT(failureOf(), HasSubstr("Redirects are not followed"));
  for (const Received& each : receiver.received()) EXPECT_EQ(each.request.target, "/hook");
}

TEST_F(Webhooks, GoOnlyWhereTheServerAllowsAtTheTime) {
  const Receiver other;
  const auto ask = [&](const std::string& url) {
    return send("paula", "POST", "webhooks", Json{{"url", url}}.dump());
  };
  EXPECT_TRUE(refused(ask(other.url()), 403, "forbidden", "webhook_allow"));
  EXPECT_TRUE(refused(ask(receiver.url("/hook/../admin")), 400, "invalid_request", "`..`"));
  addHook(receiver.url());
  allow("");
  EXPECT_TRUE(refused(ask(receiver.url()), 403, "forbidden"));
  allow(other.url());
  addHook(other.url());
  begin("ana");
  ASSERT_TRUE(catchesUp(1));
  EXPECT_EQ(listed()["state"], "suspended");
  EXPECT_TRUE(receiver.received().empty());
  allow(receiver.url());
  EXPECT_TRUE(comesTrue([&] { return receiver.accepted().size() == 1; }));
}

TEST_F(Webhooks, CarryWhatTheCreatorMayReadAndStopWithTheirAccess) {
  addHook(receiver.url());
  succeed("admin", "PUT", "members/paula", R"({"role": "reader"})");
  post("ana", transactionPath(begin("ana"), "/savepoints"), {{"name", "private"}});
  ASSERT_TRUE(catchesUp());
  const std::vector<Json> readable = eventsFor("paula");
  EXPECT_EQ(receiver.accepted(), readable);
  EXPECT_NE(readable, eventsFor("admin"));

  succeed("admin", "DELETE", "members/paula");
  post("admin", "webhooks", {{"url", receiver.url("/hook/witness")}});
  publish("shaft.step", "solid");
  ASSERT_TRUE(catchesUp(1));
  EXPECT_THAT(listed()["reason"].get<std::string>(), HasSubstr("creator has no access"));
  EXPECT_EQ(
      std::ranges::count(receiver.received(), "/hook", [](const auto& each) { return each.request.target; }),
      std::ssize(readable));
}

TEST_F(Webhooks, RestWhileTheirCreatorIsDisabled) {
  addHook(receiver.url());
  succeed("admin", "PATCH", "/v1/users/paula", R"({"disabled": true})");
  post("admin", "webhooks", {{"url", receiver.url("/hook/witness")}});
  begin("ana");
  ASSERT_TRUE(catchesUp(1));
  EXPECT_EQ(listed()["state"], "suspended");
  EXPECT_EQ(receiver.received().size(), 1);
  succeed("admin", "PATCH", "/v1/users/paula", R"({"disabled": false})");
  EXPECT_TRUE(catchesUp());
}

TEST_F(Webhooks, ADeletedOneIsSentNothingMore) {
  const std::string id = addHook(receiver.url("/hook/deleted"))["id"];
  addHook(receiver.url());
  succeed("paula", "DELETE", "webhooks/" + id);
  EXPECT_TRUE(refused(send("paula", "DELETE", "webhooks/" + id), 404, "not_found"));
  publish("shaft.step", "solid");
  ASSERT_TRUE(catchesUp());
  EXPECT_EQ(receiver.accepted(), eventsFor("paula"));
}

TEST_F(Webhooks, AreLimitedInNumber) {
  for (std::size_t count = 0; count < service::maxWebhooksPerProject; ++count) addHook(receiver.url());
  EXPECT_TRUE(
      refused(send("paula", "POST", "webhooks", Json{{"url", receiver.url()}}.dump()), 413, "too_large"));
}

// The time limit is an hour, so this ends only if nothing waits for it.
TEST_F(Webhooks, ASlowReceiverHoldsUpNeitherOthersNorTheServersEnd) {
  Receiver slow;
  slow.answerWith(Receiver::neverEnding);
  const Poco::Net::ServerSocket mute(Poco::Net::SocketAddress("127.0.0.1:0"));
  const std::string neverShakesHands = "https://" + mute.address().toString();
  allow(slow.url() + ' ' + receiver.url() + ' ' + neverShakesHands);
  for (const std::string& url : {slow.url(), neverShakesHands, receiver.url()}) addHook(url);
  publish("shaft.step", "solid");
  ASSERT_TRUE(catchesUp(2));
  ASSERT_TRUE(comesTrue([&] { return slow.received().size() == 1; }));
  configuration.webhooks.timeout = 300ms;
  restart();
  EXPECT_THAT(failureOf(0), HasSubstr("in time"));
  EXPECT_THAT(failureOf(1), HasSubstr("in time"));
  EXPECT_EQ(listed()["after"], 0);
}

TEST_F(Webhooks, OverHttpsNeedATrustedCertificateForTheHost) {
  const TempFolder keys;
  writeReceiverIdentity(keys / "right.pem", "IP:127.0.0.1");
  writeReceiverIdentity(keys / "misnamed.pem", "DNS:other.invalid");
  writeReceiverIdentity(keys / "unknown.pem", "IP:127.0.0.1");
  writeFile(keys / "trusted.pem", readFile(keys / "right.pem") + readFile(keys / "misnamed.pem"));
  const Receiver right(keys / "right.pem");
  const Receiver misnamed(keys / "misnamed.pem");
  const Receiver unknown(keys / "unknown.pem");
  configuration.webhooks.caFile = keys / "missing.pem";
  EXPECT_THAT([&] { restart(); }, testing::ThrowsMessage<Error>(HasSubstr("webhook_ca_file")));
  configuration.webhooks.caFile = keys / "trusted.pem";
  allow(right.url() + ' ' + misnamed.url() + ' ' + unknown.url());
  for (const Receiver* each : {&right, &misnamed, &unknown}) addHook(each->url());
  begin("ana");
  EXPECT_TRUE(catchesUp(0));
  EXPECT_THAT(failureOf(1), HasSubstr("TLS failed"));
  EXPECT_THAT(failureOf(2), HasSubstr("TLS failed"));
  EXPECT_TRUE(misnamed.received().empty() && unknown.received().empty());
  stop();
}

TEST(WebhookCommands, AddListAndRemoveAHookThatSurvivesAKill) {
  Receiver receiver;
  receiver.answerWith(503);
  Site site({"--set", "webhook_allow=" + receiver.url()});
  const User paula = site.addMember("pump", "paula", "admin");
  const auto list = [&] { return paula.ok({"admin", "webhook", "list", "pump"}); };
  EXPECT_THAT(paula.run({"admin", "webhook", "add", "pump", receiver.url("/other")}).err,
              HasSubstr("webhook_allow"));
  EXPECT_THAT(paula.ok({"admin", "webhook", "add", "pump", receiver.url()}), HasSubstr("\ntranca_hook_"));
  EXPECT_THAT(list(), HasSubstr("none yet"));
  fetch(site.server().url().substr(std::string_view("http://").size()),
        {"POST",
         "/v1/projects/pump/transactions",
         R"({"kind": "user"})",
         {{"Authorization", "Bearer " + paula.token()}}});
  EXPECT_TRUE(comesTrue([&] { return list().find("answered 503") != std::string::npos; }));
  site.server().kill();
  receiver.answerWith(204);
  site.server().start();
  EXPECT_TRUE(comesTrue([&] { return list().find("accepted") != std::string::npos; }));
  paula.ok({"admin", "webhook", "remove", "pump", "h1"});
  EXPECT_EQ(list(), "No webhooks.\n");
}

TEST(WebhookAddress, IsUnderAPrefixOnlyByItsParsedParts) {
  const WebAddress prefix = WebAddress::parse("https://ci.example.com/hooks");
  for (const char* url : {"https://ci.example.com/hooks", "HTTPS://CI.example.com:443/hooks/a?b=/../"})
    EXPECT_TRUE(WebAddress::parse(url).isUnder(prefix)) << url;
  for (const char* url : {"http://ci.example.com:443/hooks", "https://ci.example.com:8443/hooks",
                          "https://ci.example.com.example.net/hooks", "https://ci.example.com/hooks2",
                          "https://ci.example.com?/hooks", "https://ci.example.com/Hooks"})
    EXPECT_FALSE(WebAddress::parse(url).isUnder(prefix)) << url;
  EXPECT_EQ(WebAddress::parse("http://[::1]").authority(), "[::1]:80");
}

TEST(WebhookAddress, IsRefusedIfItCanBeReadInTwoWays) {
  for (const char* url :
       {"", "ftp://a/", "http://", "http://a@b/", "http://a:0/", "http://a:65536/", "http://a:/",
        "http://a#@b/", "http://a\\b/", "http://[a]/", "http://a/b/..", "http://a/b/..;/c",
        "http://a/b/%2E%2e/c", "http://a/b%2fc", "http://a/b c", "http://a/b\r\nHost: c"})
    EXPECT_THROW(WebAddress::parse(url), Error) << url;
}

TEST(WebhookRetry, DoublesUpToAnHour) {
  EXPECT_EQ(service::retryDelay({}, 1), 5s);
  EXPECT_EQ(service::retryDelay({}, 4), 40s);
  EXPECT_EQ(service::retryDelay({}, 1'000'000), 1h);
}

}  // namespace
}  // namespace tranca::test
