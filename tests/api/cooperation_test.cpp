#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

using namespace std::chrono_literals;

/// Ana holds the published bolt and has changed it from M8 to M10. Bruno wants it.
class HeldBolt : public ApiTest {
 protected:
  HeldBolt() { succeed("ana", "PUT", objectPath(anas, bolt, "/content?base=1"), "M10"); }

  void permit(const std::string& operation) const {
    post("ana", transactionPath(anas, "/permit"), {{"items", {target}}, {"permits", {operation}}});
  }
  HttpResponse ask(const std::string& rest, const Json& body) const {
    return send("bruno", "POST", transactionPath(brunos, rest), body.dump());
  }
  std::string bytesIn(const std::string& workspace) const {
    return send("admin", "GET", objectPath(workspace, bolt, "/content")).body;
  }
  void writeAsBruno() const { succeed("bruno", "PUT", objectPath(brunos, bolt, "/content"), "M12"); }
  static Json waitFor(const std::string& object) {
    return {{"items", {{{"object", object}, {"mode", "derive"}}}}, {"wait", true}};
  }
  /// Queues bruno, and returns the request's path.
  std::string queue(const Json& order) const {
    const HttpResponse response = ask("/checkout", order);
    EXPECT_EQ(response.status, 202);
    return transactionPath(brunos, "/requests/" + response.json().at("id").get<std::string>());
  }

  const std::string bolt = publish("bolt.step", "M8");
  const std::string anas = begin("ana");
  const std::string brunos = begin("bruno");
  const Json target{{"object", bolt}};
};

TEST_F(HeldBolt, ARefusedCopyTellsTheHolderWhoCanPermitIt) {
  EXPECT_TRUE(refused(ask("/copies", target), 409, "not_permitted"));
  const Json asked = get("ana", "events")["items"].back();
  EXPECT_EQ(asked["type"], "asked");
  EXPECT_EQ(asked["actor"], "bruno");
  EXPECT_EQ(asked["operation"], "copy");

  permit("copy");
  EXPECT_EQ(ask("/copies", target).json(), (Json{{"holder", anas}, {"objects", {bolt}}}));
  EXPECT_EQ(column(get("bruno", transactionPath(brunos, "/copies")), "held_as"), Json({"copy"}));
  EXPECT_EQ(bytesIn(brunos), "M10");
  writeAsBruno();
  EXPECT_EQ(bytesIn(anas), "M10");
  succeed("bruno", "DELETE", transactionPath(brunos, "/copies/" + bolt));
  EXPECT_EQ(bytesIn(brunos), "M8");
}

TEST_F(HeldBolt, ALoanComesBackWithOrWithoutItsChanges) {
  permit("lend");
  for (const bool changes : {false, true}) {
    const Json loan = ask("/loans", target).json();
    EXPECT_EQ(get("ana", transactionPath(anas, "/loans"))["items"], Json::array({loan}));
    writeAsBruno();
    EXPECT_TRUE(refused(send("ana", "POST", transactionPath(anas, "/commit")), 409, "loan_outstanding"));
    const std::string back = "/loans/" + loan["id"].get<std::string>() + "/return";
    EXPECT_TRUE(refused(ask(back, Json::object()), 400, "invalid_request", "changes"));
    EXPECT_EQ(ask(back, {{"changes", changes}}).json()["state"], "returned");
    EXPECT_EQ(bytesIn(anas), changes ? "M12" : "M10");
  }
}

TEST_F(HeldBolt, ALoanThatExpiresWhileTheServerIsDownHasEndedAtItsStart) {
  permit("lend");
  const std::string loan = ask("/loans", {{"object", bolt}, {"timeout_s", 60}}).json()["id"];
  writeAsBruno();
  stop();
  clock.advance(61s);
  start();
  EXPECT_EQ(get("bruno", objectPath(brunos, bolt))["held_as"], "copy");
  EXPECT_EQ(get("rita", "events")["items"].back()["type"], "loan_expired");
  EXPECT_TRUE(refused(ask("/loans/" + loan + "/return", {{"changes", true}}), 409, "loan_expired"));
  EXPECT_EQ(bytesIn(brunos), "M12");
  EXPECT_EQ(bytesIn(anas), "M10");
}

TEST_F(HeldBolt, AGrantPassesTheLockAndTheWork) {
  permit("grant");
  EXPECT_EQ(ask("/grants", target).json()["holder"], anas);
  EXPECT_EQ(column(get("rita", "locks"), "owner"), Json({"bruno"}));
  post("ana", transactionPath(anas, "/abort"));
  post("bruno", transactionPath(brunos, "/commit"));
  EXPECT_EQ(bytesIn("public"), "M10");
}

TEST_F(HeldBolt, AReleasedVersionIsReadableAndNotCurrent) {
  post("ana", transactionPath(anas, "/release"), {{"items", {target}}});
  EXPECT_EQ(column(get("rita", objectPath("public", bolt, "/versions")), "status"),
            Json({"effective", "released"}));
  EXPECT_EQ(send("rita", "GET", objectPath("public", bolt, "/versions/2/content")).body, "M10");
  EXPECT_EQ(bytesIn("public"), "M8");
  EXPECT_EQ(column(ask("/checkout", {{"items", {{{"object", bolt}, {"mode", "read"}}}}}).json(), "version"),
            Json({2}));
  post("ana", transactionPath(anas, "/abort"));
  EXPECT_THAT(column(get("bruno", "events"), "type"), testing::Contains("release_withdrawn"));
}

TEST_F(HeldBolt, AQueuedCheckOutSurvivesARestartAndItsWaitEndsWithTheGrant) {
  const std::string request = queue(waitFor(bolt));
  restart();
  const Json waiting = get("bruno", request + "?wait_s=0.01");
  EXPECT_EQ(waiting["state"], "waiting");
  EXPECT_EQ(waiting["waiting_for"][0]["owner"], "ana");

  RawConnection poll(address());
  poll.send(rawHead("bruno", "GET", request + "?wait_s=3600", "Connection: close\r\n"));
  post("ana", transactionPath(anas, "/commit"));
  EXPECT_THAT(poll.receiveAll(), HasSubstr(R"("state":"granted")"));
  EXPECT_EQ(column(get("bruno", request), "version"), Json({2}));
  EXPECT_TRUE(refused(send("bruno", "DELETE", request), 409, "already_exists"));
}

TEST_F(HeldBolt, AQueuedCheckOutCanBeCancelledExpireOrFail) {
  succeed("bruno", "DELETE", queue(waitFor(bolt)));

  Json order = waitFor(bolt);
  order["timeout_s"] = 60;
  const std::string limited = queue(order);
  clock.advance(61s);
  EXPECT_EQ(get("bruno", limited + "?wait_s=100")["state"], "expired");

  order["items"][0]["version"] = 1;
  const std::string outdated = queue(order);
  post("ana", transactionPath(anas, "/commit"));
  EXPECT_EQ(get("bruno", outdated)["code"], "stale_version");
  EXPECT_EQ(column(get("bruno", transactionPath(brunos, "/requests")), "state"),
            Json({"cancelled", "expired", "failed"}));
}

TEST_F(HeldBolt, AWaitThatClosesACycleIsRefusedWithIt) {
  const std::string nut = publish("nut.step", "M8");
  EXPECT_EQ(ask("/checkout", waitFor(nut)).status, 200);
  queue(waitFor(bolt));
  const HttpResponse response = send("ana", "POST", transactionPath(anas, "/checkout"), waitFor(nut).dump());
  ASSERT_TRUE(refused(response, 409, "deadlock"));
  EXPECT_THAT(response.json()["cycle"], testing::UnorderedElementsAre(anas, brunos));
}

TEST_F(HeldBolt, AnOptionThatWouldDoNothingIsRefused) {
  EXPECT_TRUE(refused(ask("/checkout", {{"items", Json::array()}, {"timeout_s", 5}}), 400, "invalid_request",
                      "wait"));
  EXPECT_TRUE(
      refused(ask("/loans", {{"object", bolt}, {"timeout_s", 0}}), 400, "invalid_request", "timeout_s"));
  EXPECT_TRUE(refused(ask("/permit", {{"items", {target}}, {"permits", Json::array()}}), 400,
                      "invalid_request", "permits"));
}

}  // namespace
}  // namespace tranca::test
