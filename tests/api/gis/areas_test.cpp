#include "api/gis/town.hpp"

namespace tranca::test {
namespace {

/// Ana holds the area of wells 1 and 2, shares it in every way, and has renamed well 1.
class Areas : public TownTest {
 protected:
  Areas() : brunos(begin("bruno")) {
    granted = checkOut("ana", work, area(170, 172.5), {"copy", "lend", "grant"}).json()["items"][0];
    write("wells", Json::array({renaming(1, "hers")}));
  }

  Json wellIn(const std::string& workspace, int id) const {
    return get(workspace == work ? "ana" : "bruno",
               layerPath(workspace, "wells/features/" + std::to_string(id)));
  }

  HttpResponse brunoWrites(const Json& operation) const {
    return tryWrite("bruno", brunos, "wells", Json::array({operation}));
  }

  Json ask(const std::string& what) const {
    return post("bruno", transactionPath(brunos, what), {{"object", town}, {"bbox", {171, -42, 172, -40}}});
  }

  std::string brunos;
  Json granted;
};

TEST_F(Areas, NeighboursBothCheckIn) {
  EXPECT_EQ(checkOut("bruno", brunos, area(172.5, 176)).status, 200);
  EXPECT_EQ(brunoWrites(renaming(3, "his")).status, 200);
  commitWork("West");
  const Json committed = post("bruno", transactionPath(brunos, "/commit"), {{"message", "East"}});
  EXPECT_EQ(committed["versions"][0]["version"], 3);
  EXPECT_EQ(wellIn("public", 1)["properties"]["name"], "hers");
  EXPECT_EQ(wellIn("public", 3)["properties"]["name"], "his");
}

TEST_F(Areas, ARefusalNamesTheAreaInTheWay) {
  for (const HttpResponse& response :
       {checkOut("bruno", brunos, area(172, 176)),
        checkOut("bruno", brunos, {{"object", town}, {"feature", 2}}), brunoWrites(insertAt(171.5, -41))}) {
    ASSERT_TRUE(refused(response, 409, "lock_conflict"));
    EXPECT_EQ(response.json()["conflicts"][0]["bbox"], area(170, 172.5)["bbox"]);
  }
  EXPECT_TRUE(refused(brunoWrites(renaming(4, "his")), 409, "lock_required"));
  Json based = renaming(4, "his");
  based["base"] = 2;
  EXPECT_TRUE(refused(brunoWrites(based), 409, "stale_version"));
  based["base"] = 1;
  EXPECT_EQ(brunoWrites(based).json()["items"][0]["version"], 2);
  EXPECT_TRUE(refused(checkOut("bruno", brunos, area(176, 175)), 400, "invalid_request", "out of order"));
}

TEST_F(Areas, LocksEventsAndQueuedRequestsShowTheArea) {
  Json item = area(172, 176);
  item["mode"] = "derive";
  const Json request =
      post("bruno", transactionPath(brunos, "/checkout"), {{"items", Json::array({item})}, {"wait", true}});
  restart();
  const std::string requestPath = transactionPath(brunos, "/requests/" + request["id"].get<std::string>());
  EXPECT_EQ(get("bruno", requestPath)["asked"][0]["bbox"], item["bbox"]);
  Json logged;
  const Json events = get("rita", "events");
  for (const Json& event : events["items"]) {
    if (event["type"] == "checkout" && event["transaction"] == work) logged.push_back(event["items"][0]);
  }
  for (const Json& entry : {granted, logged.at(0), get("rita", "locks")["items"].at(0)}) {
    EXPECT_EQ(entry["layer"], "wells");
    EXPECT_EQ(entry["bbox"], area(170, 172.5)["bbox"]);
  }
  post("ana", transactionPath(work, "/checkin"),
       {{"message", "West"}, {"release", Json::array({area(170, 172.5)})}});
  EXPECT_EQ(get("bruno", requestPath)["items"][0]["bbox"], item["bbox"]);
}

TEST_F(Areas, ACopyHasHerChangesAndKeepsHisToItself) {
  EXPECT_EQ(ask("/copies")["regions"], Json::array({area(170, 172.5)}));
  EXPECT_EQ(wellIn(brunos, 1)["properties"]["name"], "hers");
  EXPECT_EQ(wellIn(brunos, 1)["held_as"], "copy");
  EXPECT_EQ(get("bruno", layerPath(brunos, "wells"))["held"][0]["bbox"], area(170, 172.5)["bbox"]);
  EXPECT_EQ(brunoWrites(renaming(1, "his")).status, 200);
  EXPECT_EQ(wellIn(work, 1)["properties"]["name"], "hers");
  succeed("bruno", "DELETE", transactionPath(brunos, "/copies/" + town));
  EXPECT_EQ(wellIn(brunos, 1)["properties"]["name"], "well 1");
}

TEST_F(Areas, ALoanComesBackWithHisChanges) {
  const Json loan = ask("/loans");
  EXPECT_EQ(loan["regions"], Json::array({area(170, 172.5)}));
  EXPECT_EQ(wellIn(brunos, 1)["held_as"], "loan");
  EXPECT_EQ(brunoWrites(renaming(2, "his")).status, 200);
  post("bruno", transactionPath(brunos, "/loans/" + loan["id"].get<std::string>() + "/return"),
       {{"changes", true}});
  EXPECT_EQ(wellIn(work, 2)["properties"]["name"], "his");
}

TEST_F(Areas, AGrantMovesTheLockAndHerChanges) {
  EXPECT_EQ(ask("/grants")["regions"], Json::array({area(170, 172.5)}));
  EXPECT_EQ(wellIn(work, 1)["properties"]["name"], "well 1");
  EXPECT_EQ(get("rita", "locks")["items"][0]["owner"], "bruno");
  post("bruno", transactionPath(brunos, "/commit"), {{"message", "Taken over"}});
  EXPECT_EQ(wellIn("public", 1)["properties"]["name"], "hers");
}

}  // namespace
}  // namespace tranca::test
