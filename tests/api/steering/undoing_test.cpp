#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

class UndoingApi : public ApiTest {
 protected:
  void write(const std::string& who, const std::string& work, const std::string& object,
             const std::string& bytes) const {
    post(who, transactionPath(work, "/checkout"), {{"items", {{{"object", object}, {"mode", "derive"}}}}});
    succeed(who, "PUT", objectPath(work, object, "/content"), bytes);
  }
  std::string read(const std::string& workspace, const std::string& object) const {
    return send("ana", "GET", objectPath(workspace, object, "/content")).body;
  }
  /// Returns the id of a long transaction of ana that has checked in one step on each object.
  std::string twoSteps() const {
    std::string work = begin("ana", "long");
    for (const std::string& object : {shaft, bolt}) {
      write("ana", work, object, "changed");
      post("ana", transactionPath(work, "/checkin"), {{"release", "all"}});
    }
    return work;
  }

  const std::string shaft = publish("shaft.step", "solid");
  const std::string bolt = publish("bolt.step", "M8");
};

TEST_F(UndoingApi, ASplitHalfEndsOnItsOwnAndAJoinedOneNamesItsHeir) {
  const std::string work = begin("ana");
  write("ana", work, shaft, "hollow");
  write("ana", work, bolt, "M10");
  const Json half = post("ana", transactionPath(work, "/split"), {{"objects", {{{"object", bolt}}}}});
  EXPECT_EQ(half["objects"], Json::array({bolt}));
  post("ana", transactionPath(half["id"], "/commit"));
  EXPECT_EQ(read("public", bolt) + ' ' + read("public", shaft), "M10 solid");

  const std::string heir = begin("ana");
  post("ana", transactionPath(heir, "/join"), {{"transaction", work}});
  EXPECT_EQ(get("ana", transactionPath(work))["joined_into"], heir);
  EXPECT_EQ(read(heir, shaft), "hollow");
}

TEST_F(UndoingApi, ASavepointsNameMayNeedEscaping) {
  const std::string work = begin("ana");
  write("ana", work, shaft, "hollow");
  post("ana", transactionPath(work, "/savepoints"), {{"name", "ribs, 50% done?"}});
  write("ana", work, shaft, "ribbed");
  const std::string point = transactionPath(work, "/savepoints/ribs%2C%2050%25%20done%3F");
  EXPECT_EQ(succeed("ana", "POST", point + "/rollback")["objects"], Json::array({shaft}));
  EXPECT_EQ(read(work, shaft), "hollow");
  succeed("ana", "DELETE", point);
  EXPECT_TRUE(refused(send("ana", "POST", point + "/rollback"), 404, "not_found"));
}

TEST_F(UndoingApi, CompensationRevertsTheStepsNewestFirst) {
  const std::string work = twoSteps();
  EXPECT_EQ(post("ana", transactionPath(work, "/abort"), {{"compensate", true}})["state"], "aborted");
  EXPECT_EQ(read("public", bolt) + ' ' + read("public", shaft), "M8 solid");
  EXPECT_EQ(get("ana", objectPath("public", bolt))["commit"], 5);
  EXPECT_EQ(get("ana", objectPath("public", shaft))["commit"], 6);
}

TEST_F(UndoingApi, CompensationOverAnothersChangeIsRefusedWhole) {
  const std::string work = twoSteps();
  const std::string his = begin("bruno");
  write("bruno", his, shaft, "his");
  post("bruno", transactionPath(his, "/commit"));
  EXPECT_TRUE(refused(send("ana", "POST", transactionPath(work, "/abort"), R"({"compensate": true})"), 409,
                      "stale_version", "shaft.step"));
  EXPECT_EQ(get("ana", transactionPath(work))["state"], "active");
  EXPECT_EQ(read("public", bolt), "changed");
}

}  // namespace
}  // namespace tranca::test
