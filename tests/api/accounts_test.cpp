#include <fstream>
#include <sstream>

#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

using namespace std::chrono_literals;
using AccountRoutes = ApiTest;

TEST_F(AccountRoutes, APasswordGivesATokenThatExpires) {
  post("admin", "/v1/users", {{"name", "carla"}, {"password", "pipes"}});
  tokens["carla"] = post("", "/v1/login", {{"name", "carla"}, {"password", "pipes"}})["token"];
  EXPECT_EQ(get("carla", "/v1/me"), (Json{{"name", "carla"}, {"admin", false}, {"disabled", false}}));
  clock.advance(configuration.loginLifetime);
  EXPECT_TRUE(refused(send("carla", "GET", "/v1/me"), 401, "unauthenticated", "expired"));
}

TEST_F(AccountRoutes, AFailedSignInDoesNotTellWhoHasAnAccount) {
  succeed("ana", "PATCH", "/v1/users/ana", R"({"password": "shafts"})");
  const HttpResponse wrong = send("", "POST", "/v1/login", R"({"name": "ana", "password": "bolts"})");
  EXPECT_TRUE(refused(wrong, 401, "unauthenticated"));
  EXPECT_EQ(send("", "POST", "/v1/login", R"({"name": "nobody", "password": "bolts"})").body, wrong.body);
  EXPECT_EQ(send("", "POST", "/v1/login", R"({"name": "admin", "password": ""})").body, wrong.body);
}

TEST_F(AccountRoutes, ATokenEndsWhenRevokedOrAtItsTime) {
  const Json revoked = post("ana", "/v1/users/ana/tokens");
  tokens["revoked"] = revoked["token"];
  tokens["brief"] = post("ana", "/v1/users/ana/tokens", {{"expires_s", 60}})["token"];
  const std::string id = revoked["id"];
  EXPECT_TRUE(refused(send("bruno", "DELETE", "/v1/users/bruno/tokens/" + id), 404, "not_found"));
  succeed("revoked", "DELETE", "/v1/users/ana/tokens/" + id);
  EXPECT_EQ(send("revoked", "GET", "/v1/me").status, 401);
  clock.advance(59s);
  EXPECT_EQ(send("brief", "GET", "/v1/me").status, 200);
  clock.advance(1s);
  EXPECT_EQ(send("brief", "GET", "/v1/me").status, 401);
  EXPECT_EQ(get("ana", "/v1/users/ana/tokens")["items"].size(), 1);
}

TEST_F(AccountRoutes, ARequestThatOutlastsItsTokenChangesNothing) {
  const std::string own = begin("ana");
  const std::string content = objectPath(own, create("ana", own, "shaft.step", "solid"), "/content");
  for (const auto& [method, path] : Headers{{"PUT", content}, {"POST", "/v1/users/ana/tokens"}}) {
    const Json token = post("ana", "/v1/users/ana/tokens");
    tokens["revoked"] = token["token"];
    RawConnection slow(address());
    slow.send(rawHead("revoked", method, path, "Expect: 100-continue\r\nContent-Length: 2\r\n"));
    EXPECT_THAT(slow.receiveThrough("\r\n\r\n"), StartsWith("HTTP/1.1 100"));
    succeed("ana", "DELETE", "/v1/users/ana/tokens/" + token["id"].get<std::string>());
    EXPECT_THAT(slow.send("{}").receiveThrough("}"), StartsWith("HTTP/1.1 401"));
  }
  EXPECT_EQ(send("ana", "GET", content).body, "solid");
  EXPECT_EQ(get("ana", "/v1/users/ana/tokens")["items"].size(), 1);
}

TEST_F(AccountRoutes, NoSecretIsStored) {
  succeed("admin", "POST", "/v1/users", R"({"name": "carla", "password": "long-pipes"})",
          {{"Idempotency-Key", "a"}});
  const std::string token =
      succeed("admin", "POST", "/v1/users/carla/tokens", "", {{"Idempotency-Key", "b"}})["token"];
  stop();
  std::ostringstream stored;
  stored << std::ifstream(dataFolder() / "accounts.db").rdbuf();
  EXPECT_NE(stored.str().find("carla"), std::string::npos);
  EXPECT_EQ(stored.str().find("long-pipes"), std::string::npos);
  EXPECT_EQ(stored.str().find(token.substr(10)), std::string::npos);
}

TEST_F(AccountRoutes, NobodyPromotesThemselvesAndTheLastAdministratorStays) {
  EXPECT_TRUE(refused(send("ana", "PATCH", "/v1/users/ana", R"({"admin": true})"), 403, "forbidden"));
  EXPECT_TRUE(
      refused(send("admin", "PATCH", "/v1/users/admin", R"({"admin": false})"), 403, "forbidden", "only"));
  succeed("admin", "PATCH", "/v1/users/stan", R"({"admin": true})");
  succeed("admin", "PATCH", "/v1/users/admin", R"({"admin": false})");
  EXPECT_EQ(get("stan", "/v1/projects/pump")["role"], "admin");
  EXPECT_TRUE(get("admin", "/v1/projects")["items"].empty());
}

TEST_F(AccountRoutes, NamesAreUniqueInAnyCaseAndSafeInAUrl) {
  for (const char* path : {"/v1/users", "/v1/projects"}) {
    for (const char* name : {"", "..", "a/b", "a b", "-x"}) {
      EXPECT_TRUE(
          refused(send("admin", "POST", path, Json{{"name", name}}.dump()), 400, "invalid_request", "name"));
    }
  }
  EXPECT_TRUE(refused(send("admin", "POST", "/v1/users", R"({"name": "Ana"})"), 409, "already_exists"));
  EXPECT_TRUE(refused(send("admin", "POST", "/v1/projects", R"({"name": "PUMP"})"), 409, "already_exists"));
}

TEST_F(AccountRoutes, ARemovedMemberLosesTheProjectAndTheirTransactionStays) {
  const std::string transaction = begin("ana");
  succeed("admin", "DELETE", "members/ana");
  EXPECT_TRUE(refused(send("ana", "GET", transactionPath(transaction)), 404, "not_found"));
  EXPECT_TRUE(get("ana", "/v1/projects")["items"].empty());
  EXPECT_EQ(get("bruno", transactionPath(transaction))["state"], "active");
  EXPECT_TRUE(refused(send("admin", "DELETE", "members/ana"), 404, "not_found"));
  EXPECT_TRUE(refused(send("admin", "PUT", "members/nobody", R"({"role": "lead"})"), 404, "not_found"));
}

TEST_F(AccountRoutes, AGroupTakesOnlyMembersOfTheProject) {
  const auto beginWith = [&](const Json& order) {
    return send("lena", "POST", "transactions", order.dump());
  };
  EXPECT_TRUE(refused(beginWith({{"kind", "group"}, {"members", {"stan"}}}), 400, "invalid_request", "stan"));
  const std::string group = beginWith({{"kind", "group"}, {"members", {"ana"}}}).json()["id"];
  EXPECT_TRUE(
      refused(beginWith({{"kind", "group"}, {"parent", group}, {"owner", "stan"}}), 400, "invalid_request"));
  EXPECT_TRUE(refused(send("lena", "PATCH", transactionPath(group), R"({"members": ["stan"]})"), 400,
                      "invalid_request"));
  succeed("admin", "DELETE", "members/ana");
  EXPECT_EQ(
      succeed("lena", "PATCH", transactionPath(group), R"({"members": ["ana", "bruno"]})")["members"].size(),
      2);
}

TEST_F(AccountRoutes, ProjectsKeepApart) {
  publish("shaft.step", "solid");
  post("admin", "/v1/projects", {{"name", "gearbox"}});
  EXPECT_TRUE(get("admin", "/v1/projects/gearbox/workspaces/public/objects")["items"].empty());
  EXPECT_EQ(column(get("admin", "/v1/projects"), "name"), Json({"gearbox", "pump"}));
  EXPECT_EQ(column(get("ana", "/v1/projects"), "name"), Json({"pump"}));
}

}  // namespace
}  // namespace tranca::test
