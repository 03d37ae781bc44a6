#include "api/steering/configured.hpp"

namespace tranca::test {
namespace {

/// The bolt is at version 3. The baseline "first" has everything at version 1.
class Environments : public Configured {
 protected:
  Environments() {
    post("ana", "baselines", {{"name", "first"}});
    revise(bolt, "bolt 2");
    revise(bolt, "bolt 3");
  }
  HttpResponse trySetting(const std::string& name, const Json& definition, const char* who = "ana") const {
    return send(who, "PUT", "environments/" + name, definition.dump());
  }
  void set(const std::string& name, const Json& definition = Json::object()) const {
    succeed("ana", "PUT", "environments/" + name, definition.dump());
  }
  static Json including(const std::vector<Json>& sources) { return {{"includes", sources}}; }
  static Json withEntry(const Json& entry) { return {{"entries", Json::array({entry})}}; }
  static Json other(const std::string& name) { return {{"environment", name}}; }
  /// The bolt's version in the shaft, and what decided it.
  Json boltIn(const std::string& name) const {
    const Json edge = nodesOf(shaft, "?environment=" + name)[0]["components"][0];
    return {edge["version"], edge["decided_by"]};
  }
  const Json first{{"baseline", "first"}};
};

TEST_F(Environments, AskEntriesThenIncludesInOrderThenTheDefault) {
  set("latest");
  set("two", withEntry(pins(bolt, 2)));
  set("follower", withEntry({{"object", bolt}, {"environment", "LATEST"}}));
  set("released", including({other("latest"), first, other("two")}));
  set("nested", including({other("two"), first}));
  set("own", {{"entries", {pins(bolt, 3)}}, {"includes", {first}}});
  set("old", {{"default", {{"commit", 4}}}});
  set("base", {{"default", first}});
  set("empty", {{"default", "none"}});
  const std::map<std::string, const char*> expected{
      {"latest", R"([3, {"kind": "default", "environment": "latest", "via": []}])"},
      {"two", R"([2, {"kind": "direct", "environment": "two", "via": []}])"},
      {"follower", R"([3, {"kind": "indirect", "environment": "follower", "target": "latest", "via": []}])"},
      {"released", R"([1, {"kind": "baseline", "environment": "released", "baseline": "first", "via": []}])"},
      {"nested", R"([2, {"kind": "direct", "environment": "two", "via": ["nested"]}])"},
      {"own", R"([3, {"kind": "direct", "environment": "own", "via": []}])"},
      {"old", R"([2, {"kind": "default", "environment": "old", "via": []}])"},
      {"base", R"([1, {"kind": "default", "environment": "base", "baseline": "first", "via": []}])"},
      {"empty", R"([null, {"kind": "default", "environment": "empty", "via": []}])"}};
  restart();
  for (const auto& [name, answer] : expected) EXPECT_EQ(boltIn(name), Json::parse(answer)) << name;
}

TEST_F(Environments, LeavePinsAloneAndSayWhyEachNodeIsThere) {
  const std::string plant = assemble("plant", {pins(bolt, 1), uses(shaft)});
  set("two", {{"entries", {pins(bolt, 2), pins(shaft, 1)}}, {"default", "none"}});
  const Json nodes = nodesOf(plant, "?environment=two");
  EXPECT_EQ(versionsIn(nodes), (Lines{"plant 1", "bolt 1", "shaft 1", "bolt 2"}));
  Lines kinds;
  for (const Json& node : nodes) kinds.push_back(node["decided_by"]["kind"]);
  EXPECT_EQ(kinds, (Lines{"root", "pin", "direct", "direct"}));
}

TEST_F(Environments, ListEachObjectOnceAtThePathOfItsVersion) {
  amend(bolt, {{"path", "screw"}});
  Lines expected{"bolt 2", "gearbox 1"};
  commit([&](const std::string& own) {
    for (char letter = 'a'; letter <= 'p'; ++letter) {
      create("ana", own, std::string("nut-") + letter);
      expected.push_back(std::string("nut-") + letter + " 1");
    }
  });
  expected.emplace_back("shaft 1");
  set("mixed", {{"entries", {pins(bolt, 2)}}, {"includes", {first}}});
  EXPECT_EQ(listing("environment=mixed"), expected);
  EXPECT_EQ(versionsIn(get("rita", workspacePath("public", "/objects?environment=mixed"))["items"]),
            expected);
  EXPECT_EQ(listing("environment=mixed&path=screw"), Lines{});
  EXPECT_EQ(send("rita", "GET", objectPath("public", bolt, "/content?environment=mixed")).body, "bolt 2");
}

TEST_F(Environments, TakeCurrentVersionsFromTheWorkspaceThatIsRead) {
  set("latest");
  const std::string own = begin("ana");
  succeed("ana", "PUT", objectPath(own, bolt, "/content?base=3"), "draft");
  EXPECT_EQ(listing("environment=latest", own).front(), "bolt 4");
  EXPECT_EQ(listing("environment=latest").front(), "bolt 3");
  EXPECT_TRUE(
      refused(send("bruno", "GET", objectPath(own, shaft, "/tree?environment=latest")), 403, "forbidden"));
  EXPECT_TRUE(refused(trySetting("leak", withEntry(pins(bolt, 4))), 404, "not_found", "no public version 4"));
}

TEST_F(Environments, StillShowAVersionThatWasRemovedSince) {
  set("two", withEntry(pins(bolt, 2)));
  commit([&](const std::string& own) { EXPECT_EQ(tryRemoving(own, bolt, "2").status, 204); });
  EXPECT_EQ(send("rita", "GET", objectPath("public", bolt, "/versions/2/content?environment=two")).body,
            "bolt 2");
}

TEST_F(Environments, ACycleIsRefusedAndNamed) {
  set("a");
  set("b", including({other("a")}));
  set("c", withEntry({{"object", bolt}, {"environment", "b"}}));
  EXPECT_TRUE(refused(trySetting("a", including({other("c")})), 409, "cycle", "a -> c -> b -> a"));
  EXPECT_TRUE(refused(trySetting("new", including({other("NEW")})), 409, "cycle", "new -> new"));
  EXPECT_TRUE(get("rita", "environments/a")["includes"].empty());
  EXPECT_EQ(column(get("rita", "environments"), "name"), Json({"a", "b", "c"}));
}

TEST_F(Environments, SharedIncludesAreSearchedOnce) {
  set("e0");
  for (int level = 1; level <= 40; ++level) {
    const Json below = other("e" + std::to_string(level - 1));
    set("e" + std::to_string(level), including({below, below}));
  }
  EXPECT_EQ(boltIn("e40")[0], 3);
}

TEST_F(Environments, KeepWhatTheyNameFromBeingDeleted) {
  set("inner", {{"default", first}});
  set("outer", withEntry({{"object", bolt}, {"environment", "inner"}}));
  EXPECT_TRUE(refused(send("admin", "DELETE", "baselines/first"), 409, "in_use", "'inner'"));
  EXPECT_TRUE(refused(send("ana", "DELETE", "environments/inner"), 409, "in_use", "'outer'"));
  for (const char* route : {"environments/outer", "environments/inner", "baselines/first"})
    EXPECT_EQ(send("admin", "DELETE", route).status, 204);
}

TEST_F(Environments, AreChangedByTheirAuthorOrALeadAndNeverUnseen) {
  set("trial");
  EXPECT_TRUE(refused(trySetting("trial", {{"default", "none"}}, "bruno"), 403, "forbidden"));
  EXPECT_TRUE(refused(send("bruno", "DELETE", "environments/trial"), 403, "forbidden"));
  EXPECT_EQ(trySetting("trial", {{"base", 1}}, "lena").status, 200);
  EXPECT_TRUE(refused(trySetting("trial", {{"base", 1}}), 409, "stale_version"));
  EXPECT_TRUE(refused(trySetting("Trial", {{"base", 0}}), 409, "already_exists"));
  EXPECT_EQ(get("rita", "environments/trial")["author"], "ana");
}

TEST_F(Environments, RefuseADefinitionThatMeansNothing) {
  for (const Json& bad : {withEntry({{"object", bolt}}), Json{{"entries", {pins(bolt, 1), pins(bolt, 2)}}},
                          including({Json::object()}), Json{{"default", "newest"}}})
    EXPECT_TRUE(refused(trySetting("x", bad), 400, "invalid_request")) << bad;
  for (const Json& bad : {withEntry(pins("o99", 1)), including({other("y")}),
                          Json{{"default", {{"baseline", "y"}}}}, Json{{"default", {{"commit", 99}}}}})
    EXPECT_TRUE(refused(trySetting("x", bad), 404, "not_found")) << bad;
}

}  // namespace
}  // namespace tranca::test
