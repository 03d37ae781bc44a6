#include <cstdint>
#include <string>
#include <vector>

#include "api/steering/configured.hpp"

namespace tranca::test {
namespace {

/// The gearbox is two levels deep, and three are allowed.
class AssemblyDepth : public Configured {
 protected:
  AssemblyDepth() { allow(3); }

  void allow(std::size_t levels) {
    configuration.projects.maxAssemblyDepth = levels;
    restart();
  }
  HttpResponse tryAdding(const std::string& path, const Json& part) const {
    return send("ana", "POST", workspacePath(own, "/objects"),
                Json{{"path", path}, {"components", Json::array({part})}}.dump());
  }
  HttpResponse trySetting(const std::string& who, const std::string& workspace, const std::string& object,
                          const std::vector<Json>& parts) const {
    return send(who, "PATCH", objectPath(workspace, object, baseOf(object)),
                Json{{"components", parts}}.dump());
  }
  static testing::AssertionResult tooDeep(const HttpResponse& response,
                                          const std::string& cause = "`max_assembly_depth`") {
    return refused(response, 413, "too_large", cause);
  }

  const std::string own = begin("ana");
  const std::string thread = publish("thread", "M8");
};

TEST_F(AssemblyDepth, CountsWhatIsBeneathAndWhatIsAbove) {
  const std::string plant = tryAdding("plant", uses(gearbox)).json().at("object");
  EXPECT_TRUE(tooDeep(tryAdding("site", uses(plant))));
  EXPECT_TRUE(tooDeep(tryAdding("site", pins(plant, 1))));
  EXPECT_TRUE(tooDeep(trySetting("ana", own, bolt, {uses(thread)}), "3 above 'bolt' and 1 beneath"));
}

TEST_F(AssemblyDepth, CountsUnfinishedWorkSoThatBothCommitsSucceed) {
  const std::string brunos = begin("bruno");
  EXPECT_EQ(trySetting("bruno", brunos, bolt, {uses(thread)}).status, 200);
  EXPECT_TRUE(tooDeep(tryAdding("plant", uses(gearbox))));
  post("bruno", transactionPath(brunos, "/abort"));

  EXPECT_EQ(tryAdding("plant", uses(gearbox)).status, 201);
  const std::string again = begin("bruno");
  EXPECT_TRUE(tooDeep(trySetting("bruno", again, bolt, {uses(thread)})));
  EXPECT_EQ(trySetting("bruno", again, shaft, {uses(bolt), uses(thread)}).status, 200);
  allow(1);
  post("ana", transactionPath(own, "/commit"));
  post("bruno", transactionPath(again, "/commit"));
}

TEST_F(AssemblyDepth, AnOldVersionCountsOnlyWhilePinned) {
  amend(gearbox, {{"components", Json::array()}});
  const std::string plant = assemble("plant", {pins(gearbox, 1)});
  EXPECT_TRUE(tooDeep(trySetting("ana", own, bolt, {uses(thread)})));
  amend(plant, {{"components", Json::array()}});
  EXPECT_EQ(trySetting("ana", own, bolt, {uses(thread)}).status, 200);
  EXPECT_TRUE(tooDeep(tryAdding("site", pins(gearbox, 1))));
}

TEST_F(AssemblyDepth, ABatchSeesWhatItsEarlierOperationsDeepened) {
  const auto over = [&](const char* path, const Json& part) {
    return Json{{"op", "create"}, {"path", path}, {"components", Json::array({part})}};
  };
  const Json deepen{{"op", "update"}, {"object", bolt}, {"base", 1}, {"components", {uses(thread)}}};
  const Json batch{{"operations", {over("rack", uses(shaft)), deepen, over("hall", {{"operation", 0}})}}};
  EXPECT_TRUE(tooDeep(send("ana", "POST", workspacePath(own, "/batch"), batch.dump()), "above 'hall'"));
}

TEST_F(AssemblyDepth, UnderALowerLimitAnAssemblyIsReadChangedAndFrozen) {
  const std::string other = assemble("other shaft", {uses(bolt)});
  allow(1);
  EXPECT_EQ(nodesOf(gearbox).size(), 3);
  EXPECT_EQ(trySetting("ana", own, gearbox, {uses(other), uses(thread)}).status, 200);
  post("ana", transactionPath(own, "/checkout"), {{"items", {{{"object", gearbox}, {"mode", "derive"}}}}});
  post("ana", objectPath(own, gearbox, "/freeze"));
  post("ana", transactionPath(own, "/commit"));
  EXPECT_EQ(nodesOf(gearbox).size(), 4);
}

/// Each of 40 levels has two assemblies, which both use the two beneath. Whatever follows the 2^40 ways from
/// the top to the screw one by one never ends.
class SharedParts : public Configured {
 protected:
  static constexpr std::size_t versions = 82;
  static constexpr std::int64_t ways = std::int64_t{1} << 40;

  SharedParts() {
    Json operations = Json::array();
    Json beneath = Json::array({uses(screw)});
    for (int level = 0; level < 40; ++level) {
      for (const char* side : {"a", "b"})
        operations.push_back(
            {{"op", "create"}, {"path", side + std::to_string(level)}, {"components", beneath}});
      beneath = {{{"operation", 2 * level}}, {{"operation", 2 * level + 1}}};
    }
    operations.push_back({{"op", "create"}, {"path", "top"}, {"components", beneath}});
    commit([&](const std::string& workspace) {
      top = post("ana", workspacePath(workspace, "/batch"), {{"operations", operations}})["items"]
                .back()["object"];
    });
  }

  std::size_t count(const std::string& path) const { return get("ana", path).at("items").size(); }
  void take(const std::string& object, const std::string& transaction) const {
    post("ana", transactionPath(transaction, "/checkout"),
         {{"items", {{{"object", object}, {"mode", "derive"}}}}});
  }
  void freeze(const std::string& transaction) const {
    take(top, transaction);
    post("ana", objectPath(transaction, top, "/freeze"));
  }

  const std::string screw = publish("screw", "M8");
  const std::string own = begin("ana");
  std::string top;
};

TEST_F(SharedParts, AreReadAndLocked) {
  const Json nodes = nodesOf(top);
  EXPECT_EQ(nodes.size(), versions);
  EXPECT_EQ(nodes.back()["total"], ways);
  EXPECT_EQ(count(objectPath("public", screw, "/where-used?transitive=true")), versions - 1);
  take(screw, own);
  EXPECT_EQ(count(workspacePath("public", "/locks?object=" + top)), 1);
  EXPECT_EQ(count(transactionPath(own, "/locks")), 1);
  EXPECT_TRUE(refused(send("ana", "PATCH", objectPath(own, screw), Json{{"components", {uses(top)}}}.dump()),
                      409, "cycle"));
  take(top, own);
  EXPECT_EQ(count("locks"), versions);
  EXPECT_EQ(count("board"), 1);
  post("ana", transactionPath(own, "/release"), {{"items", {{{"object", top}}}}});
}

TEST_F(SharedParts, AreFrozenAndPropagatedThrough) {
  freeze(own);
  post("ana", transactionPath(own, "/commit"));
  revise(screw, "M10");
  EXPECT_EQ(count(objectPath("public", screw, "/where-used?transitive=true&version=1")), versions - 1);
  EXPECT_EQ(count(objectPath("public", screw, "/outdated-pins")), 2);
  const std::string next = begin("ana");
  for (const bool dry : {true, false}) {
    EXPECT_EQ(post("ana", objectPath(next, screw, "/propagate"), {{"up_to", top}, {"dry_run", dry}})["steps"]
                  .size(),
              versions - 1);
  }
  take(top, next);
  succeed("ana", "DELETE", objectPath(next, top, "/versions/3?cascade=true"));
  EXPECT_EQ(nodesOf(top, "", next).back()["version"], 1);
}

TEST_F(SharedParts, AreDeletedWithACascadeAndBroughtBack) {
  take(top, own);
  succeed("ana", "DELETE", objectPath(own, top, "?cascade=true"));
  EXPECT_EQ(count(transactionPath(own, "/changes")), versions);
  post("ana", transactionPath(own, "/commit"));
  const std::string next = begin("ana");
  post("ana", workspacePath(next, "/revert"), {{"commit", get("ana", "/v1/projects/pump")["commit"]}});
  EXPECT_EQ(nodesOf(top, "", next).size(), versions);
}

TEST_F(SharedParts, AreBaselinedComparedAndSeenThroughAnEnvironment) {
  post("ana", "baselines", {{"name", "a"}, {"object", top}});
  amend(screw, {{"components", {uses(bolt)}}});
  post("ana", "baselines", {{"name", "b"}});
  for (const std::string query : {"", "?to=b"})
    EXPECT_THAT(get("ana", "baselines/a/comparison" + query)["bill_of_materials"].dump(),
                HasSubstr(std::to_string(ways)));
  EXPECT_EQ(nodesOf(top, "?baseline=a").size(), versions);
  succeed("ana", "PUT", "environments/old", R"({"includes": [{"baseline": "a"}]})");
  EXPECT_EQ(nodesOf(top, "?environment=old").size(), versions);
}

TEST_F(SharedParts, AreSplitOffAndReviewed) {
  succeed("admin", "PUT", "workspaces/public/review-policy",
          R"({"approvals": 1, "responsible": [{"path": "top", "users": ["lena"]}]})");
  take(screw, own);
  succeed("ana", "PUT", objectPath(own, screw, "/content"), "M10");
  freeze(own);
  create("ana", own, "notes");
  const Json halves = post("ana", transactionPath(own, "/split"), {{"objects", {{{"object", top}}}}});
  const std::string half = halves.at("id");
  EXPECT_EQ(count(transactionPath(half, "/changes")), versions);
  const std::string proposal = post("ana", transactionPath(half, "/proposals"))["id"];
  post("lena", "proposals/" + proposal + "/approval");
  post("ana", transactionPath(half, "/commit"));
  EXPECT_EQ(nodesOf(top).back()["version"], 2);
}

}  // namespace
}  // namespace tranca::test
