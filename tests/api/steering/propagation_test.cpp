#include "api/steering/configured.hpp"

namespace tranca::test {
namespace {

/// The plant pins the pump and the valve, and both pin version 1 of the bolt, which is at version 2.
class Propagating : public Configured {
 protected:
  Propagating() { revise(bolt, "bolt 2"); }
  HttpResponse tryMoving(const std::string& workspace, const std::string& upTo, bool dry = false) const {
    return send("ana", "POST", objectPath(workspace, bolt, "/propagate"),
                Json{{"up_to", upTo}, {"dry_run", dry}}.dump());
  }
  Json move(const std::string& workspace, const std::string& upTo, bool dry = false) const {
    return post("ana", objectPath(workspace, bolt, "/propagate"), {{"up_to", upTo}, {"dry_run", dry}});
  }
  Json outdated(const std::string& workspace) const {
    return column(get("ana", objectPath(workspace, bolt, "/outdated-pins")), "path");
  }

  const std::string pump = assemble("pump", {pins(bolt, 1)});
  const std::string valve = assemble("valve", {pins(bolt, 1)});
  const std::string plant = assemble("plant", {pins(pump, 1), pins(valve, 1), pins(shaft, 1)});
  const std::string own = begin("ana");
};

TEST_F(Propagating, MovesEveryPinUpToTheAssemblyAndNoFurther) {
  const std::string site = assemble("site", {pins(plant, 1)});
  EXPECT_EQ(outdated(own), Json({"pump", "valve"}));
  EXPECT_EQ(versionsIn(move(own, plant)["steps"]), (Lines{"pump 2", "valve 2", "plant 2"}));
  EXPECT_THAT(versionsIn(nodesOf(plant, "", own)),
              testing::UnorderedElementsAre("plant 2", "pump 2", "valve 2", "shaft 1", "bolt 2"));
  EXPECT_EQ(get("ana", objectPath(own, site))["components"][0]["version"], 1);
  EXPECT_EQ(column(get("ana", transactionPath(own, "/locks")), "path").size(), 3);
  EXPECT_TRUE(outdated(own).empty());
  EXPECT_TRUE(move(own, plant)["steps"].empty());
  EXPECT_EQ(outdated("public").size(), 2);
}

TEST_F(Propagating, ChangesNoAssemblyThatADynamicReferenceUpdates) {
  const std::string rack = assemble("rack", {uses(pump)});
  EXPECT_EQ(versionsIn(move(own, assemble("hall", {pins(rack, 1)}))["steps"]), Lines{"pump 2"});
}

TEST_F(Propagating, TakesUpASubassemblyThatHasMovedOnAlready) {
  amend(pump, {{"components", {pins(bolt, 2)}}});
  const Json steps = move(own, plant, true)["steps"];
  EXPECT_EQ(versionsIn(steps), (Lines{"valve 1", "plant 1"}));
  EXPECT_EQ(steps[1]["pins"][0]["to"], 2);
  EXPECT_EQ(steps[1]["pins"][1]["to"], nullptr);
}

TEST_F(Propagating, ADryRunShowsTheLocksAndAConflictChangesNothing) {
  const auto derive = [&](const char* who, const std::string& transaction, const std::string& object) {
    post(who, transactionPath(transaction, "/checkout"),
         {{"items", {{{"object", object}, {"mode", "derive"}, {"scope", "self"}}}}});
  };
  derive("ana", own, pump);
  derive("bruno", begin("bruno"), valve);
  const Json before = get("ana", "events");
  const Json locks = move(own, plant, true)["locks"];
  EXPECT_EQ(column({{"items", locks}}, "held"), Json({true, false, false}));
  EXPECT_EQ(locks[1]["conflicts"][0]["owner"], "bruno");
  EXPECT_TRUE(locks[2]["conflicts"].empty());
  EXPECT_EQ(move("public", plant, true)["locks"][0]["conflicts"][0]["owner"], "ana");
  EXPECT_TRUE(refused(tryMoving(own, plant), 409, "lock_conflict", "valve"));
  EXPECT_EQ(get("ana", "events"), before);
  EXPECT_TRUE(get("ana", transactionPath(own, "/changes"))["items"].empty());
}

TEST_F(Propagating, IsRefusedWhereItMakesNoSense) {
  EXPECT_TRUE(refused(tryMoving(own, publish("manual", "text")), 400, "invalid_request", "does not use"));
  EXPECT_TRUE(refused(tryMoving("public", plant), 409, "wrong_kind"));
  const Json brunos = post("bruno", "transactions",
                           {{"kind", "user"},
                            {"permits", {"copy"}},
                            {"checkout", {{{"object", pump}, {"mode", "derive"}, {"scope", "self"}}}}});
  EXPECT_TRUE(refused(tryMoving(brunos["id"], plant, true), 403, "forbidden"));
  post("ana", transactionPath(own, "/copies"), {{"object", pump}, {"scope", "self"}});
  EXPECT_TRUE(refused(tryMoving(own, plant), 409, "dependency", "copy"));
}

}  // namespace
}  // namespace tranca::test
