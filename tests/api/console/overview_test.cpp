#include "api/gis/town.hpp"

namespace tranca::test {
namespace {

class Overview : public TownTest {
 protected:
  Json inbox(const std::string& who) const { return get(who, "inbox")["items"]; }
  HttpResponse borrow(const Json& target) const {
    return send("bruno", "POST", transactionPath(brunos, "/loans"), target.dump());
  }
  /// What the console's button does.
  void permit(const std::string& who, const Json& entry) const {
    for (const Json& call : entry.at("permit")) {
      if (call.contains("items")) {
        post(who, transactionPath(call["transaction"], "/permit"),
             {{"items", call["items"]}, {"permits", {entry["event"]["operation"]}}});
      } else {
        succeed(who, "PATCH", transactionPath(call["transaction"]),
                Json{{call["field"], call["value"]}}.dump());
      }
    }
  }
  Json entryOf(const std::string& who, const std::string& transaction) const {
    const Json board = get(who, "board");
    for (const Json& entry : board["items"]) {
      if (entry["id"] == transaction) return entry;
    }
    return {};
  }

  const std::string brunos = begin("bruno");
};

TEST_F(Overview, TheBoardSaysHowEachTransactionStands) {
  const std::string group = post("lena", "transactions", {{"kind", "group"}, {"members", {"ana"}}})["id"];
  const auto join = [&] {
    return post("ana", "transactions", {{"kind", "user"}, {"parent", group}})["id"].get<std::string>();
  };
  const std::string done = join();
  create("ana", done, "done.step");
  post("ana", transactionPath(done, "/commit"));
  post("ana", transactionPath(join(), "/abort"));
  work = join();
  for (int n = 0; n < 6; ++n) create("ana", work, "part" + std::to_string(n));
  checkOut("ana", work, area(170, 172));
  write("wells", Json::array({renaming(1, "deep")}));
  post("bruno", transactionPath(brunos, "/checkout"),
       {{"items", {{{"object", town}, {"mode", "derive"}}}}, {"wait", true}});

  const Json anas = entryOf("lena", work);
  EXPECT_EQ(anas["locks"], 7);
  EXPECT_EQ(anas["held"].size(), 5);
  EXPECT_EQ(anas["held"][0]["path"], "part0");
  EXPECT_EQ(anas["changes"], 7);
  EXPECT_EQ(anas["readable"], false);
  EXPECT_EQ(anas["may_abort"], true);
  const Json team = entryOf("ana", group);
  for (const char* count : {"locks", "changes", "committed_children", "aborted_children"})
    EXPECT_EQ(team[count], 1) << count;
  EXPECT_EQ(team["readable"], true);
  EXPECT_EQ(team["may_abort"], false);
  EXPECT_EQ(entryOf("rita", brunos)["waiting"]["waiting_for"][0]["owner"], "ana");
  EXPECT_EQ(entryOf("rita", done), Json());
  EXPECT_EQ(column(get("rita", "board"), "id").back(), work);
}

TEST_F(Overview, ARefusedRequestStaysInTheInboxUntilItIsPermitted) {
  const Json shaft{{"object", create("ana", work, "shaft.step", "solid")}};
  const Json other{{"object", create("ana", work, "other.step", "solid")}};
  EXPECT_EQ(borrow(shaft).status, 409);
  EXPECT_EQ(borrow(shaft).status, 409);
  for (const char* who : {"bruno", "rita", "admin"}) EXPECT_THAT(inbox(who), testing::IsEmpty()) << who;
  ASSERT_EQ(inbox("ana").size(), 1);
  EXPECT_EQ(inbox("ana")[0]["requester"], "bruno");
  permit("ana", inbox("ana")[0]);
  EXPECT_THAT(inbox("ana"), testing::IsEmpty());

  const Json loan = borrow(shaft).json();
  EXPECT_EQ(inbox("bruno"), Json::array({{{"kind", "loan"}, {"loan", loan}, {"role", "borrower"}}}));
  EXPECT_EQ(entryOf("rita", work)["loans"], Json::array({loan}));
  clock.advance(std::chrono::seconds{1});
  EXPECT_EQ(borrow(other).status, 409);
  const Json newest = get("ana", "inbox?limit=1");
  EXPECT_EQ(newest["items"][0]["kind"], "asked");
  EXPECT_EQ(column(get("ana", "inbox?cursor=" + newest["next"].get<std::string>()), "role"),
            Json({"lender"}));
  post("bruno", transactionPath(brunos, "/abort"));
  EXPECT_THAT(inbox("ana"), testing::IsEmpty());
}

TEST_F(Overview, AFulfilledRequestDoesNotComeBackWhenThePermitIsWithdrawn) {
  const Json shaft{{"object", create("ana", work, "shaft.step", "solid")}};
  EXPECT_EQ(send("bruno", "POST", transactionPath(brunos, "/copies"), shaft.dump()).status, 409);
  permit("ana", inbox("ana").at(0));
  post("bruno", transactionPath(brunos, "/copies"), shaft);
  EXPECT_EQ(checkOut("ana", work, shaft).status, 200);
  EXPECT_THAT(inbox("ana"), testing::IsEmpty());
}

TEST_F(Overview, ALeadIsAskedOnlyForWhatTheirGroupsRefuse) {
  const Json outer =
      post("lena", "transactions", {{"kind", "group"}, {"members", {"bruno"}}, {"permits_inside", {"copy"}}});
  const Json inner =
      post("lena", "transactions", {{"kind", "group"}, {"parent", outer["id"]}, {"members", {"ana"}}});
  const Json holder =
      post("ana", "transactions", {{"kind", "user"}, {"parent", inner["id"]}, {"permits", {"lend"}}});
  const Json asker = post("bruno", "transactions", {{"kind", "user"}, {"parent", outer["id"]}});
  const std::string shaft = Json{{"object", create("ana", holder["id"], "shaft.step", "solid")}}.dump();
  EXPECT_EQ(send("bruno", "POST", transactionPath(asker["id"], "/loans"), shaft).status, 409);
  EXPECT_THAT(inbox("ana"), testing::IsEmpty());
  EXPECT_EQ(inbox("lena").at(0)["permit"],
            Json({{{"transaction", inner["id"]}, {"field", "permits"}, {"value", {"lend"}}},
                  {{"transaction", outer["id"]}, {"field", "permits_inside"}, {"value", {"copy", "lend"}}}}));
  permit("lena", inbox("lena")[0]);
  EXPECT_EQ(send("bruno", "POST", transactionPath(asker["id"], "/loans"), shaft).status, 201);
}

TEST_F(Overview, ARequestForAnAreaPermitsJustThatArea) {
  const std::vector<std::vector<Json>> holdings{
      {{{"object", town}}}, {{{"object", town}, {"layer", "wells"}}}, {area(170, 172), area(173, 176)}};
  for (const auto& locks : holdings) {
    SCOPED_TRACE(locks.front().dump());
    for (const Json& lock : locks) ASSERT_EQ(checkOut("ana", work, lock).status, 200);
    EXPECT_TRUE(refused(borrow(area(170, 172)), 409, "not_permitted"));
    clock.advance(std::chrono::seconds{1});
    const Json entry = inbox("ana").at(0);
    EXPECT_EQ(entry["permit"][0]["items"][0]["bbox"], area(170, 172)["bbox"]);
    permit("ana", entry);
    EXPECT_THAT(inbox("ana"), testing::IsEmpty());
    for (const Json& more : {area(173, 176), area(171, 174), Json{{"object", town}}})
      EXPECT_TRUE(refused(borrow(more), 409, "not_permitted")) << more;
    const HttpResponse loan = borrow(area(170, 172));
    ASSERT_EQ(loan.status, 201) << loan.body;
    post("bruno", transactionPath(brunos, "/loans/" + loan.json()["id"].get<std::string>() + "/return"),
         {{"changes", false}});
    commitWork("Nothing");
  }
}

TEST_F(Overview, PermittingAnAreaLeavesOneThatOverlapsItAlone) {
  checkOut("ana", work, area(170, 173));
  checkOut("ana", work, area(172, 176));
  EXPECT_EQ(borrow(area(170, 171)).status, 409);
  permit("ana", inbox("ana").at(0));
  EXPECT_EQ(column(get("rita", "locks?objects=" + town), "permits"), Json::parse(R"([["lend"], []])"));
}

TEST_F(Overview, AGrantedWaitIsInTheInboxWhileItsTransactionLasts) {
  checkOut("ana", work, {{"object", town}});
  post("bruno", transactionPath(brunos, "/checkout"),
       {{"items", {{{"object", town}, {"mode", "read"}}}}, {"wait", true}});
  EXPECT_THAT(inbox("bruno"), testing::IsEmpty());
  commitWork("Nothing");
  EXPECT_EQ(inbox("bruno").at(0)["kind"], "granted");
  EXPECT_THAT(inbox("ana"), testing::IsEmpty());
  post("bruno", transactionPath(brunos, "/commit"));
  EXPECT_THAT(inbox("bruno"), testing::IsEmpty());
}

}  // namespace

}  // namespace tranca::test
