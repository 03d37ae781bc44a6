#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

class Composition : public ApiTest {
 protected:
  void revise(const std::string& object) const {
    succeed("ana", "PUT", objectPath(own, object, "/content?base=1"), "revised");
    post("ana", transactionPath(own, "/checkin"));
  }

  const std::string bolt = publish("bolt.step", "M8");
  const std::string own = begin("ana");
};

TEST_F(Composition, AFrozenTreeKeepsItsPartsVersionWhichCannotThenBeRemoved) {
  const std::string pump = post("ana", workspacePath(own, "/objects"),
                                {{"path", "pump"}, {"components", {{{"object", bolt}}}}})["object"];
  EXPECT_EQ(post("ana", objectPath(own, pump, "/freeze"))["components"][0]["version"], 1);
  revise(bolt);
  EXPECT_EQ(get("rita", objectPath("public", pump, "/tree"))["nodes"].back()["version"], 1);
  EXPECT_TRUE(refused(send("ana", "DELETE", objectPath(own, bolt, "/versions/1")), 409, "in_use"));
}

TEST_F(Composition, RemovingTheCurrentVersionBringsBackTheOneBefore) {
  revise(bolt);
  succeed("ana", "DELETE", objectPath(own, bolt, "/versions/2?cascade=true"));
  EXPECT_EQ(get("rita", objectPath("public", bolt))["version"], 2);
  post("ana", transactionPath(own, "/commit"));
  EXPECT_EQ(send("rita", "GET", objectPath("public", bolt, "/content")).body, "M8");
}

TEST_F(Composition, ALinkGoesStaleWhenOneEndMovesOn) {
  const std::string drawing = publish("bolt.dxf", "lines");
  const Json ends{{"a", {{"object", bolt}, {"version", 1}}}, {"b", {{"object", drawing}, {"version", 1}}}};
  const std::string link = post("ana", workspacePath(own, "/equivalences"), ends)["id"];
  EXPECT_TRUE(get("ana", workspacePath(own, "/equivalences?stale=true"))["items"].empty());
  revise(bolt);
  EXPECT_EQ(column(get("rita", workspacePath("public", "/equivalences?stale=true")), "id"), Json({link}));
  EXPECT_EQ(column(get("rita", objectPath("public", bolt, "/versions/1/equivalents")), "path"),
            Json({"bolt.dxf"}));
  EXPECT_TRUE(get("rita", objectPath("public", bolt, "/versions/2/equivalents"))["items"].empty());
  EXPECT_TRUE(get("rita", workspacePath("public", "/equivalences?at=2"))["items"].empty());

  succeed("ana", "DELETE", workspacePath(own, "/equivalences/" + link));
  post("ana", transactionPath(own, "/commit"));
  EXPECT_TRUE(get("rita", workspacePath("public", "/equivalences"))["items"].empty());
}

}  // namespace
}  // namespace tranca::test
