#include <gmock/gmock.h>

#include <algorithm>
#include <string>

#include "api/support/http_client.hpp"
#include "support/programs.hpp"

namespace tranca::test {
namespace {

using testing::HasSubstr;

/// Each of 40 levels has two assemblies, which both use the two beneath: 2^40 ways from the top to the screw.
Json sharedLevels() {
  Json operations = Json::array({{{"op", "create"}, {"path", "screw"}}});
  Json beneath = Json::array({{{"operation", 0}}});
  for (int level = 0; level < 40; ++level) {
    for (const char* side : {"a", "b"})
      operations.push_back(
          {{"op", "create"}, {"path", side + std::to_string(level)}, {"components", beneath}});
    beneath = {{{"operation", 2 * level + 1}}, {{"operation", 2 * level + 2}}};
  }
  operations.push_back({{"op", "create"}, {"path", "top"}, {"components", beneath}});
  return operations;
}

TEST(CommandsOnSharedParts, NoneFollowsEveryWay) {
  Site site;
  const User member = site.addMember("plant", "ana");
  const std::string url = site.server().url();
  const auto post = [&](const std::string& path, const Json& body) {
    const Headers headers{{"Authorization", "Bearer " + member.token()}};
    return fetch(url.substr(url.rfind('/') + 1), {"POST", "/v1/projects/plant/" + path, body.dump(), headers})
        .status;
  };
  ASSERT_EQ(post("transactions", {{"kind", "user"}}), 201);
  ASSERT_EQ(post("workspaces/t1/batch", {{"operations", sharedLevels()}}), 200);
  ASSERT_EQ(post("transactions/t1/commit", Json::object()), 200);

  const User ana = member.clone("plant");
  EXPECT_EQ(std::ranges::count(ana.ok({"tree", "top"}), '\n'), 161);
  EXPECT_THAT(ana.ok({"tree", "top", "--csv"}), HasSubstr("1099511627776"));
  EXPECT_THAT(ana.ok({"where-used", "screw", "--transitive"}), HasSubstr("top"));
  ana.ok({"checkout", "top"});
  ana.write("screw", "M10");
  EXPECT_THAT(ana.ok({"status"}), HasSubstr("screw"));
  EXPECT_THAT(ana.ok({"locks"}), HasSubstr("top"));
  ana.ok({"freeze", "top"});
  ana.ok({"commit", "-m", "Frozen"});
  EXPECT_THAT(ana.ok({"tree", "top"}), testing::ContainsRegex("screw +version 2"));
}

TEST(AdminCommands, DisableAndEnableAUser) {
  Site site;
  const User ana = site.addUser("ana");
  site.admin().ok({"admin", "user", "disable", "ana"});
  EXPECT_THAT(ana.run({"whoami"}).err, HasSubstr("is disabled"));
  EXPECT_THAT(site.admin().ok({"admin", "user", "list"}),
              testing::ContainsRegex("ana +(false|no) +(true|yes)"));
  EXPECT_THAT(site.admin().run({"admin", "user", "disable", "admin"}).err, HasSubstr("only lasting way"));
  site.admin().ok({"admin", "user", "enable", "ana"});
  EXPECT_THAT(ana.ok({"whoami"}), HasSubstr("as ana"));
}

}  // namespace
}  // namespace tranca::test
