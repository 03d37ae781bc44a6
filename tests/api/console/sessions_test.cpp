#include <fmt/format.h>

#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

class Sessions : public ApiTest {
 protected:
  Sessions() { succeed("admin", "PATCH", "/v1/users/ana", R"({"password": "open sesame"})"); }

  HttpResponse open(const Json& body, Headers headers = {}) const {
    headers.emplace("X-Tranca-Console", "1");
    return send("", "POST", "/v1/session", body.dump(), headers);
  }
  static std::string cookieOf(const HttpResponse& response) {
    const std::string cookie = response.header("Set-Cookie");
    return cookie.substr(0, cookie.find(';'));
  }
  int statusWith(const std::string& cookie) const {
    return send("", "GET", "/v1/me", "", {{"Cookie", cookie}}).status;
  }
  HttpResponse guess(const std::string& password, const std::string& from) const {
    return open({{"name", "ana"}, {"password", password}}, {{"X-Forwarded-For", from}});
  }

  const Json anas{{"name", "ana"}, {"password", "open sesame"}};
};

TEST_F(Sessions, APasswordGivesACookieForFourteenDays) {
  const HttpResponse opened = open(anas);
  ASSERT_EQ(opened.status, 201);
  EXPECT_EQ(opened.json(), get("ana", "/v1/me"));
  EXPECT_THAT(
      opened.header("Set-Cookie"),
      testing::MatchesRegex("tranca_session=[a-z0-9_]+; Max-Age=1209600; Path=/; HttpOnly; SameSite=Strict"));
  EXPECT_EQ(column(get("ana", "/v1/users/ana/tokens"), "label").back(), "console");
  restart();
  EXPECT_EQ(statusWith("theme=dark; " + cookieOf(opened) + "; other=1"), 200);
  clock.advance(std::chrono::days{14});
  EXPECT_EQ(statusWith(cookieOf(opened)), 401);
  EXPECT_THAT(open(anas, {{"X-Forwarded-Proto", "https"}}).header("Set-Cookie"),
              testing::EndsWith("; Secure"));
}

TEST_F(Sessions, SigningOutRevokesOnlyTheCookie) {
  const std::string cookie = cookieOf(open({{"token", tokens["ana"]}}));
  const HttpResponse closed =
      send("", "DELETE", "/v1/session", "", {{"Cookie", cookie}, {"X-Tranca-Console", "1"}});
  EXPECT_EQ(closed.status, 204);
  EXPECT_THAT(closed.header("Set-Cookie"), StartsWith("tranca_session=; Max-Age=0"));
  EXPECT_EQ(statusWith(cookie), 401);
  EXPECT_TRUE(refused(send("ana", "DELETE", "/v1/session"), 400, "invalid_request", "cookie"));
  EXPECT_EQ(get("ana", "/v1/me")["name"], "ana");
}

TEST_F(Sessions, OneOpenedWithATokenEndsWithIt) {
  const Json brief = post("admin", "/v1/users/rita/tokens", {{"expires_s", 60}});
  const HttpResponse opened = open({{"token", brief["token"]}});
  EXPECT_EQ(opened.json(), Json({{"name", "rita"}, {"admin", false}, {"disabled", false}}));
  EXPECT_THAT(opened.header("Set-Cookie"), HasSubstr("Max-Age=60;"));
  clock.advance(std::chrono::seconds{60});
  EXPECT_EQ(statusWith(cookieOf(opened)), 401);

  const Json lasting = post("admin", "/v1/users/rita/tokens");
  const std::string child = cookieOf(open({{"token", lasting["token"]}}));
  const std::string grandchild = cookieOf(open({{"token", child.substr(child.find('=') + 1)}}));
  EXPECT_EQ(statusWith(grandchild), 200);
  succeed("admin", "DELETE", "/v1/users/rita/tokens/" + lasting["id"].get<std::string>());
  EXPECT_EQ(statusWith(child), 401);
  EXPECT_EQ(statusWith(grandchild), 401);
  EXPECT_EQ(send("rita", "GET", "/v1/me").status, 200);
}

TEST_F(Sessions, BadInputOpensNone) {
  EXPECT_TRUE(refused(open(Json::object()), 400, "invalid_request", "name"));
  EXPECT_TRUE(refused(open({{"name", "admin"}, {"token", tokens["ana"]}}), 400, "invalid_request", "token"));
  EXPECT_TRUE(refused(open({{"colour", "red"}}), 400, "invalid_request", "colour"));
  EXPECT_TRUE(refused(open({{"token", ""}}), 401, "unauthenticated"));
  EXPECT_EQ(open(anas, {{"Idempotency-Key", "once"}}).status, 201);
  EXPECT_TRUE(refused(open(anas, {{"Idempotency-Key", "once"}}), 409, "already_exists"));
  EXPECT_EQ(get("ana", "/v1/users/ana/tokens")["items"].size(), 2);
}

TEST_F(Sessions, AChangeNeedsTheHeaderAndTheServersOwnOrigin) {
  const std::string cookie = cookieOf(open(anas));
  const auto change = [&](Headers headers) {
    headers.emplace("Cookie", cookie);
    return send("", "POST", "transactions", R"({"kind": "user"})", headers);
  };
  EXPECT_TRUE(refused(change({}), 403, "forbidden", "X-Tranca-Console"));
  EXPECT_TRUE(refused(send("", "POST", "/v1/session", anas.dump()), 403, "forbidden", "X-Tranca-Console"));
  // Another port of the same host is the same site, and a browser sends it the cookie.
  for (const std::string origin : {"http://127.0.0.1:1", "http://127.0.0.1", "null", ""}) {
    EXPECT_TRUE(refused(change({{"X-Tranca-Console", "1"}, {"Origin", origin}}), 403, "forbidden", "origin"))
        << origin;
    EXPECT_TRUE(refused(open(anas, {{"Origin", origin}}), 403, "forbidden", "origin")) << origin;
  }
  EXPECT_EQ(change({{"X-Tranca-Console", "1"}, {"Sec-Fetch-Site", "same-site"}}).status, 403);
  EXPECT_THAT(get("ana", "transactions")["items"], testing::IsEmpty());

  EXPECT_EQ(change({{"X-Tranca-Console", "1"}, {"Origin", "http://" + address()}}).status, 201);
  EXPECT_EQ(
      change(
          {{"X-Tranca-Console", "1"}, {"Origin", "https://cad.example"}, {"X-Forwarded-Host", "cad.example"}})
          .status,
      201);
  EXPECT_EQ(change({{"Authorization", "Bearer " + tokens["bruno"]}}).json()["owner"], "bruno");
}

TEST_F(Sessions, TheConsoleIsNotChallengedForBasicCredentials) {
  const auto answerTo = [&](const std::string& header) {
    return RawConnection(address()).send("GET /v1/me HTTP/1.0\r\n" + header + "\r\n").receiveAll();
  };
  EXPECT_THAT(answerTo(""), HasSubstr("Basic"));
  for (const char* header : {"X-Tranca-Console: 1\r\n", "Cookie: tranca_session=old\r\n"})
    EXPECT_THAT(answerTo(header), testing::AllOf(HasSubstr(" 401 "), Not(HasSubstr("Basic"))));
}

TEST_F(Sessions, GuessingIsSlowedWithoutShuttingTheUserOut) {
  for (int attempt = 0; attempt < 5; ++attempt) {
    EXPECT_EQ(guess("wrong", fmt::format("192.0.2.{}, 2001:db8::{}", attempt, attempt + 1)).status, 401);
  }
  const HttpResponse slowed = guess("open sesame", "2001:db8::99");
  EXPECT_TRUE(refused(slowed, 429, "rate_limited", "30 s"));
  EXPECT_EQ(slowed.header("Retry-After"), "30");
  EXPECT_EQ(send("", "POST", "/v1/login", anas.dump(), {{"X-Forwarded-For", "2001:db8::99"}}).status, 429);
  EXPECT_EQ(guess("open sesame", "192.0.2.7").status, 201);
  clock.advance(std::chrono::seconds{30});
  EXPECT_EQ(guess("open sesame", "2001:db8::99").status, 201);
}

}  // namespace

}  // namespace tranca::test
