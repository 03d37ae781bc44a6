#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

using namespace std::chrono_literals;

class MainJob : public ApiTest {
 protected:
  HttpResponse derive(const std::string& who, const std::string& transaction,
                      const std::string& object) const {
    const Json order{{"items", {{{"object", object}, {"mode", "derive"}}}}};
    return send(who, "POST", transactionPath(transaction, "/checkout"), order.dump());
  }
  std::string beginIn(const std::string& who, const std::string& kind, const std::string& parent) const {
    return post(who, "transactions", {{"kind", kind}, {"parent", parent}})["id"];
  }
};

TEST_F(MainJob, WorkReachesPublicOnlyThroughBothGroups) {
  const std::string plant = begin("lena", "group");
  const std::string team = beginIn("lena", "group", plant);
  succeed("lena", "PATCH", transactionPath(team), R"({"members": ["ana"], "permits_inside": ["copy"]})");
  const std::string own = beginIn("ana", "user", team);
  const std::string shaft = create("ana", own, "Shaft.step", "solid");
  EXPECT_EQ(column(get("ana", transactionPath(own, "/changes")), "change"), Json({"added"}));
  EXPECT_EQ(column(get("rita", "transactions?state=active&owner=ana&parent=" + team), "id"), Json({own}));

  EXPECT_EQ(post("ana", transactionPath(own, "/commit"), {{"message", "Shaft"}})["commit"], nullptr);
  EXPECT_TRUE(refused(send("lena", "POST", transactionPath(plant, "/commit")), 409, "children_active"));
  EXPECT_EQ(post("lena", transactionPath(team, "/commit"), {{"rule", "all"}})["state"], "committed");
  EXPECT_EQ(send("rita", "GET", objectPath("public", shaft)).status, 404);
  EXPECT_EQ(post("lena", transactionPath(plant, "/commit"))["commit"], 1);

  const Json version = get("rita", workspacePath("public", "/objects?path=shaft.STEP"))["items"].at(0);
  EXPECT_EQ(version["author"], "ana");
  EXPECT_EQ(version["message"], "Shaft");
  EXPECT_EQ(send("rita", "GET", objectPath("public", shaft, "/content")).body, "solid");
  EXPECT_EQ(get("rita", "/v1/projects/pump")["commit"], 1);
}

TEST_F(MainJob, ARefusalSaysWhoHoldsTheLockAlsoAfterARestart) {
  const std::string bolt = publish("bolt.step", "M8");
  const Json held = post("ana", "transactions",
                         {{"kind", "user"},
                          {"title", "Longer bolt"},
                          {"checkout", {{{"object", bolt}, {"mode", "derive"}, {"permits", {"copy"}}}}}});
  EXPECT_EQ(column(held, "path"), Json({"bolt.step"}));
  restart();
  const std::string brunos = begin("bruno");
  const HttpResponse refusal = derive("bruno", brunos, bolt);
  ASSERT_TRUE(refused(refusal, 409, "lock_conflict"));
  const Json conflict = refusal.json()["conflicts"][0];
  EXPECT_EQ(conflict["owner"], "ana");
  EXPECT_EQ(conflict["title"], "Longer bolt");
  EXPECT_EQ(conflict["permits"], Json({"copy"}));
  EXPECT_EQ(column(get("rita", workspacePath("public", "/locks?object=" + bolt)), "transaction"),
            Json::array({held["id"]}));
  EXPECT_TRUE(get("rita", "locks?owner=bruno")["items"].empty());

  post("ana", transactionPath(held["id"], "/checkin"), {{"release", "all"}});
  EXPECT_EQ(derive("bruno", brunos, bolt).status, 200);
}

TEST_F(MainJob, HistoryAndCompositionCanBeReadAtAnyCommit) {
  const std::string bolt = publish("bolt.step", "M8");
  const std::string own = begin("ana", "long");
  const std::string objects = workspacePath(own, "/objects");
  const Json shaft =
      post("ana", objects,
           {{"path", "shaft"}, {"components", {{{"object", bolt}, {"version", 1}, {"quantity", 4}}}}});
  const Json pump = post(
      "ana", objects, {{"path", "pump"}, {"components", {{{"object", shaft["object"]}, {"quantity", 2}}}}});
  succeed("ana", "PUT", objectPath(own, bolt, "/content?base=1"), "M10");
  succeed("ana", "PATCH", objectPath(own, bolt), R"({"path": "screw.step"})");
  EXPECT_THAT(get("ana", transactionPath(own, "/changes")).dump(), HasSubstr(R"("old_path":"bolt.step")"));
  EXPECT_EQ(post("ana", transactionPath(own, "/checkin"))["commit"], 2);

  EXPECT_EQ(get("rita", objectPath("public", pump["object"], "/tree"))["nodes"].back()["total"], 8);
  EXPECT_EQ(column(get("rita", objectPath("public", bolt, "/where-used?version=1")), "path"),
            Json({"shaft"}));
  EXPECT_EQ(get("rita", objectPath("public", bolt, "/where-used?transitive=true"))["items"].size(), 2);
  EXPECT_EQ(column(get("rita", objectPath("public", bolt, "/versions")), "next"), Json({2, nullptr}));
  EXPECT_EQ(column(get("rita", workspacePath("public", "/objects?at=1")), "path"), Json({"bolt.step"}));
  EXPECT_EQ(send("rita", "GET", objectPath("public", bolt, "/content?at=1")).body, "M8");
  EXPECT_EQ(column(get("rita", "commits"), "commit"), Json({2, 1}));

  EXPECT_TRUE(refused(send("ana", "DELETE", objectPath(own, bolt)), 409, "in_use"));
  succeed("ana", "DELETE", objectPath(own, pump["object"], "?cascade=true"));
  EXPECT_TRUE(get("ana", objects)["items"].empty());
}

TEST_F(MainJob, PublicAndGroupsAreNeverWrittenDirectly) {
  for (const std::string& workspace : {std::string("public"), begin("lena", "group")}) {
    EXPECT_TRUE(refused(send("lena", "POST", workspacePath(workspace, "/objects"), R"({"path": "a"})"), 409,
                        "wrong_kind"));
    EXPECT_TRUE(refused(send("lena", "POST", workspacePath(workspace, "/uploads"), packBundle({})), 409,
                        "wrong_kind"));
  }
}

TEST_F(MainJob, OnlyItsOwnersRequestsKeepAShortTransactionAlive) {
  const std::string own = begin("ana", "short");
  // Any write makes the server look at the clock first.
  const auto stateAfter = [&](Duration time) {
    clock.advance(time);
    begin("bruno");
    return get("bruno", transactionPath(own))["state"];
  };
  EXPECT_EQ(stateAfter(4min), "active");
  get("ana", workspacePath(own, "/objects"));
  EXPECT_EQ(stateAfter(4min), "active");
  get("admin", workspacePath(own, "/objects"));
  EXPECT_EQ(stateAfter(2min), "aborted");
}

}  // namespace
}  // namespace tranca::test
