#include <chrono>
#include <string>

#include "api/support/fixture.hpp"
#include "support/generated_bytes.hpp"

namespace tranca::test {
namespace {

/// Ana works with a token that is good for an hour, and loses her access in each of the ways.
class LosingAccess : public ApiTest, public testing::WithParamInterface<std::string> {
 protected:
  LosingAccess() {
    const Json issued = post("ana", "/v1/users/ana/tokens", {{"expires_s", 3600}});
    tokens["ana"] = issued["token"];
    tokenId_ = issued["id"];
  }

  void lose() {
    if (GetParam() == "disabled") succeed("admin", "PATCH", "/v1/users/ana", R"({"disabled": true})");
    if (GetParam() == "revoked") succeed("admin", "DELETE", "/v1/users/ana/tokens/" + tokenId_);
    if (GetParam() == "expired") clock.advance(std::chrono::hours{1});
    if (GetParam() == "removed") succeed("admin", "DELETE", "members/ana");
  }
  static int status() { return GetParam() == "removed" ? 404 : 401; }
  static std::string statusLine() { return "HTTP/1.1 " + std::to_string(status()); }

  RawConnection connection{address()};

 private:
  std::string tokenId_;
};

TEST_P(LosingAccess, EndsAnEventStream) {
  connection.send(rawHead("ana", "GET", "events", "Accept: text/event-stream\r\nConnection: close\r\n"));
  connection.receiveThrough(":\n\n");
  lose();
  begin("bruno");
  EXPECT_THAT(connection.receiveAll(),
              testing::AllOf(HasSubstr("event: refused\n"), Not(HasSubstr("bruno"))));
}

TEST_P(LosingAccess, EndsALongPoll) {
  connection.send(rawHead("ana", "GET", "/healthz", "") +
                  rawHead("ana", "GET", "events?wait_s=3600", "Connection: close\r\n"));
  connection.receiveThrough("}");
  lose();
  EXPECT_THAT(connection.receiveAll(), StartsWith(statusLine()));
}

TEST_P(LosingAccess, EndsAConsoleSession) {
  const std::string set =
      send("", "POST", "/v1/session", Json{{"token", tokens["ana"]}}.dump(), {{"X-Tranca-Console", "1"}})
          .header("Set-Cookie");
  const Headers cookie{{"Cookie", set.substr(0, set.find(';'))}};
  EXPECT_EQ(send("", "GET", "locks", "", cookie).status, 200);
  lose();
  EXPECT_EQ(send("", "GET", "locks", "", cookie).status, status());
}

TEST_P(LosingAccess, BreaksOffADownload) {
  // Far more than the sockets can hold between them.
  constexpr std::size_t size = 1 << 20;
  constexpr std::size_t copies = 200;
  const Json item{{"object", publish("scan", incompressibleBytes(size, 1))}, {"version", 1}};
  const std::string body = Json{{"items", Json::array_t(copies, item)}}.dump();
  const std::string headers = "Connection: close\r\nContent-Length: " + std::to_string(body.size()) + "\r\n";
  connection.send(rawHead("ana", "POST", "workspaces/public/contents", headers) + body);
  EXPECT_THAT(connection.receiveThrough("\r\n"), StartsWith("HTTP/1.1 200"));
  lose();
  EXPECT_LT(connection.receiveAll().size(), size * copies / 2);
}

TEST_P(LosingAccess, RefusesAnUploadAtItsNextBytes) {
  const std::string own = begin("ana");
  connection.send(rawHead("ana", "PUT", objectPath(own, create("ana", own, "scan"), "/content"),
                          "Content-Length: 1000000000\r\nExpect: 100-continue\r\n"));
  connection.receiveThrough("Continue\r\n\r\n");
  lose();
  EXPECT_THAT(connection.send("more").receiveThrough("}"), StartsWith(statusLine()));
}

TEST_P(LosingAccess, WithholdsAKeptAnswer) {
  const auto repeat = [&] {
    return send("ana", "POST", "transactions", R"({"kind": "user"})", {{"Idempotency-Key", "once"}}).status;
  };
  EXPECT_EQ(repeat(), 201);
  lose();
  EXPECT_EQ(repeat(), status());
}

INSTANTIATE_TEST_SUITE_P(Api, LosingAccess, testing::Values("disabled", "revoked", "expired", "removed"),
                         [](const auto& way) { return way.param; });

class Disabling : public ApiTest {
 protected:
  HttpResponse change(const std::string& who, const std::string& user, const Json& fields) const {
    return send(who, "PATCH", "/v1/users/" + user, fields.dump());
  }
  HttpResponse signIn(const std::string& password) const {
    return send("", "POST", "/v1/login", Json{{"name", "ana"}, {"password", password}}.dump());
  }
};

TEST_F(Disabling, OutlivesARestartAndKeepsTheWorkForLater) {
  const std::string own = begin("ana");
  const std::string draft = create("ana", own, "draft");
  EXPECT_TRUE(refused(change("ana", "ana", {{"disabled", true}}), 403, "forbidden"));
  EXPECT_EQ(change("admin", "ana", {{"password", "sesame"}, {"disabled", true}}).json()["disabled"], true);
  restart();
  EXPECT_TRUE(refused(change("ana", "ana", {{"disabled", false}}), 401, "unauthenticated", "disabled"));
  EXPECT_TRUE(refused(signIn("sesame"), 401, "unauthenticated", "disabled"));
  EXPECT_TRUE(refused(signIn("guess"), 401, "unauthenticated", "wrong"));

  EXPECT_EQ(change("admin", "ana", {{"disabled", false}}).status, 200);
  EXPECT_EQ(signIn("sesame").status, 201);
  EXPECT_EQ(get("ana", objectPath(own, draft))["path"], "draft");
}

TEST_F(Disabling, AnAdministratorAlwaysKeepsAWayIn) {
  const std::string first = get("admin", "/v1/users/admin/tokens")["items"][0]["id"];
  const auto expectRefusals = [&] {
    EXPECT_TRUE(
        refused(change("admin", "admin", {{"disabled", true}}), 403, "forbidden", "only lasting way"));
    EXPECT_TRUE(refused(change("admin", "admin", {{"admin", false}}), 403, "forbidden"));
    EXPECT_TRUE(refused(send("admin", "DELETE", "/v1/users/admin/tokens/" + first), 403, "forbidden"));
  };
  expectRefusals();
  change("admin", "stan", {{"admin", true}, {"disabled", true}});
  post("admin", "/v1/users", {{"name", "keyless"}, {"admin", true}});
  post("admin", "/v1/users/admin/tokens", {{"expires_s", 60}});
  expectRefusals();

  change("admin", "stan", {{"disabled", false}});
  EXPECT_EQ(change("admin", "admin", {{"disabled", true}}).status, 200);
}

}  // namespace
}  // namespace tranca::test
