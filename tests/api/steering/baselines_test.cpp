#include "api/steering/configured.hpp"

namespace tranca::test {
namespace {

class Baselines : public Configured {
 protected:
  Json take(const std::string& name, Json order = Json::object()) const {
    order["name"] = name;
    return post("ana", "baselines", order);
  }
  HttpResponse tryTaking(const Json& order) const { return send("ana", "POST", "baselines", order.dump()); }
  /// "bolt 1 2" for each line of one list of a comparison.
  Lines differences(const std::string& route, const char* list) const {
    Lines lines;
    const Json comparison = get("rita", "baselines/" + route);
    for (const Json& line : comparison[list])
      lines.push_back(line["path"].get<std::string>() + ' ' + line["from"].dump() + ' ' + line["to"].dump());
    return lines;
  }
};

TEST_F(Baselines, ShowWhatTheyRecordedWhateverHappensLater) {
  const std::string manual = publish("manual", "text");
  take("all");
  EXPECT_EQ(take("shaft", {{"object", shaft}})["path"], "shaft");
  revise(bolt, "bolt 2");
  amend(bolt, {{"path", "screw"}});
  publish("later", "new");
  restart();
  EXPECT_EQ(listing("baseline=all"), (Lines{"bolt 1", "gearbox 1", "manual 1", "shaft 1"}));
  EXPECT_EQ(listing("baseline=SHAFT"), (Lines{"bolt 1", "shaft 1"}));
  EXPECT_EQ(versionsIn(nodesOf(shaft, "?baseline=shaft")), (Lines{"shaft 1", "bolt 1"}));
  EXPECT_EQ(send("rita", "GET", objectPath("public", bolt, "/content?baseline=shaft")).body, "bolt 1");
  EXPECT_TRUE(get("rita", objectPath("public", shaft, "/where-used?baseline=shaft"))["items"].empty());
  EXPECT_TRUE(refused(send("rita", "GET", objectPath("public", manual, "?baseline=shaft")), 404, "not_found",
                      "Baseline 'shaft'"));
  const Json newest = get("rita", "baselines?limit=1");
  EXPECT_EQ(column(newest, "name"), Json({"shaft"}));
  EXPECT_EQ(column(get("rita", "baselines?cursor=" + newest["next"].get<std::string>()), "name"),
            Json({"all"}));
  EXPECT_EQ(get("rita", "events?type=baseline")["items"][0]["transaction"], nullptr);
}

TEST_F(Baselines, OfATreeHaveThePinnedVersionsAndOfTwoTheNewer) {
  revise(bolt, "bolt 2");
  take("pinned", {{"object", assemble("pump", {pins(bolt, 1)})}});
  EXPECT_EQ(listing("baseline=pinned"), (Lines{"bolt 1", "pump 1"}));
  const std::string plant = assemble("plant", {pins(bolt, 1), uses(shaft)});
  take("both", {{"object", plant}});
  EXPECT_EQ(listing("baseline=both"), (Lines{"bolt 2", "plant 1", "shaft 1"}));
  EXPECT_EQ(versionsIn(nodesOf(plant, "?baseline=both")), versionsIn(nodesOf(plant)));
}

TEST_F(Baselines, CanBeOfAnEarlierCommitOrVersion) {
  amend(gearbox, {{"components", Json::array()}});
  revise(bolt, "bolt 2");
  take("then", {{"at", 2}});
  take("old", {{"object", gearbox}, {"version", 1}});
  EXPECT_EQ(listing("baseline=then"), (Lines{"bolt 1", "shaft 1"}));
  EXPECT_EQ(listing("baseline=old"), (Lines{"bolt 2", "gearbox 1", "shaft 1"}));
}

TEST_F(Baselines, AreComparedByVersionsAndQuantities) {
  const std::string manual = publish("manual", "text");
  take("all");
  take("a", {{"object", gearbox}});
  const std::string key = publish("key", "key 1");
  amend(gearbox, {{"path", "gearbox-2"}, {"components", {uses(shaft, 2), uses(key, 3)}}});
  revise(manual, "more text");
  take("b", {{"object", gearbox}});

  EXPECT_EQ(differences("a/comparison?to=b", "versions"), (Lines{"gearbox-2 1 2", "key null 1"}));
  EXPECT_EQ(get("rita", "baselines/a/comparison")["versions"][0]["old_path"], "gearbox");
  for (const char* route : {"a/comparison?to=b", "a/comparison", "all/comparison", "all/comparison?to=b"})
    EXPECT_EQ(differences(route, "bill_of_materials"), (Lines{"bolt 4 8", "key 0 3", "shaft 1 2"})) << route;
  EXPECT_EQ(differences("b/comparison?to=all", "versions"), (Lines{"gearbox 2 1", "key 1 null"}));
  EXPECT_EQ(differences("all/comparison", "versions"), (Lines{"gearbox-2 1 2", "key null 1", "manual 1 2"}));
  EXPECT_EQ(differences("all/comparison?object=" + shaft, "bill_of_materials"), Lines{});
}

TEST_F(Baselines, ProtectTheirVersionsUntilTheyAreDeleted) {
  take("all");
  revise(bolt, "bolt 2");
  take("tree", {{"object", gearbox}});
  revise(bolt, "bolt 3");
  const std::string own = begin("ana");
  EXPECT_TRUE(refused(tryRemoving(own, bolt, "1"), 409, "in_use", "baseline 'all'"));
  EXPECT_TRUE(refused(tryRemoving(own, bolt, "2"), 409, "in_use", "baseline 'tree'"));
  EXPECT_EQ(tryRemoving(own, bolt, "3").status, 204);
  succeed("admin", "DELETE", "baselines/all");
  EXPECT_EQ(tryRemoving(own, bolt, "1").status, 204);
  EXPECT_TRUE(refused(tryTaking({{"name", "ALL"}}), 409, "already_exists", "once had"));
}

TEST_F(Baselines, ACascadeLeavesTheirVersions) {
  take("all");
  revise(bolt, "bolt 2");
  amend(shaft, {{"components", {pins(bolt, 1)}}});
  const std::string own = begin("ana");
  post("ana", transactionPath(own, "/checkout"), {{"items", {{{"object", bolt}, {"mode", "derive"}}}}});
  EXPECT_EQ(tryRemoving(own, shaft, "2?cascade=true").status, 204);
  EXPECT_EQ(column(get("ana", objectPath(own, bolt, "/versions")), "version"), Json({1, 2}));
}

TEST_F(Baselines, YieldToARemovalUnderWaySoThatItsCommitCannotFail) {
  revise(bolt, "bolt 2");
  const std::string own = begin("ana");
  ASSERT_EQ(tryRemoving(own, bolt, "2").status, 204);
  EXPECT_TRUE(refused(tryTaking({{"name", "v1"}}), 409, "dependency", "is removing"));
  post("ana", transactionPath(own, "/commit"));
  take("v1");
  EXPECT_EQ(listing("baseline=v1").front(), "bolt 1");
}

TEST_F(Baselines, RefuseWhatTheyCannotRecordOrShow) {
  take("v1");
  const std::string own = begin("ana");
  const std::string draft = create("ana", own, "draft");
  for (const char* name : {"", "-x", "a b", "a/b", ".."})
    EXPECT_TRUE(refused(tryTaking({{"name", name}}), 400, "invalid_request", "letters")) << name;
  EXPECT_TRUE(refused(tryTaking({{"name", "V1"}}), 409, "already_exists"));
  EXPECT_TRUE(refused(tryTaking({{"name", "x"}, {"object", draft}}), 404, "not_found"));
  EXPECT_TRUE(refused(tryTaking({{"name", "x"}, {"object", draft}, {"version", 1}}), 404, "not_found"));
  EXPECT_TRUE(refused(tryTaking({{"name", "x"}, {"at", 99}}), 404, "not_found", "no commit 99"));
  EXPECT_TRUE(refused(tryTaking({{"name", "x"}, {"version", 1}}), 400, "invalid_request"));
  EXPECT_TRUE(
      refused(send("ana", "GET", workspacePath(own, "/objects?baseline=v1")), 400, "invalid_request"));
  EXPECT_TRUE(refused(send("ana", "GET", workspacePath("public", "/objects?baseline=v1&at=1")), 400,
                      "invalid_request", "only one"));
  EXPECT_TRUE(refused(send("ana", "GET", "baselines/v1/comparison?to=v2"), 404, "not_found", "'v2'"));
}

}  // namespace
}  // namespace tranca::test
