#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

using Lists = ApiTest;

TEST_F(Lists, PagesOfOneAddUpToTheWhole) {
  const std::string bolt = publish("bolt.step", "M8");
  publish("peças/nut & washer.step", "M8");
  const std::string own = begin("ana");
  succeed("ana", "PUT", objectPath(own, bolt, "/content?base=1"), "M10");
  for (const char* path : {"pump", "shaft"}) {
    post("ana", workspacePath(own, "/objects"), {{"path", path}, {"components", {{{"object", bolt}}}}});
  }
  post("ana", "/v1/users/ana/tokens");
  post("admin", "/v1/projects", {{"name", "gearbox"}});

  const std::vector<std::string> lists{"/v1/users",
                                       "/v1/users/ana/tokens",
                                       "/v1/projects",
                                       "members",
                                       "transactions",
                                       "commits",
                                       "events",
                                       "locks",
                                       transactionPath(own, "/locks"),
                                       transactionPath(own, "/changes"),
                                       workspacePath("public", "/locks"),
                                       workspacePath(own, "/objects"),
                                       objectPath(own, bolt, "/versions"),
                                       objectPath(own, bolt, "/where-used")};
  for (const std::string& list : lists) {
    const Json whole = get("admin", list);
    ASSERT_GT(whole["items"].size(), 1) << list;
    EXPECT_EQ(whole["next"], nullptr) << list;
    const std::string firstPage = list + "?limit=1";
    Json page = get("admin", firstPage);
    Json gathered = page["items"];
    while (!page["next"].is_null() && gathered.size() <= whole["items"].size()) {
      page = get("admin", firstPage + "&cursor=" + page["next"].get<std::string>());
      EXPECT_LE(page["items"].size(), 1) << list;
      gathered.insert(gathered.end(), page["items"].begin(), page["items"].end());
    }
    EXPECT_EQ(gathered, whole["items"]) << list;
  }
  EXPECT_EQ(get("ana", workspacePath(own, "/objects?prefix=PE%C3%87AS%2Fnut+%26"))["items"].size(), 1);
}

}  // namespace
}  // namespace tranca::test
