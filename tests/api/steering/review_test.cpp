#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

/// Public needs one approval, and ana has proposed a new version of shaft.step.
class ReviewApi : public ApiTest {
 protected:
  ReviewApi() {
    succeed("admin", "PUT", "workspaces/public/review-policy", R"({"approvals": 1})");
    write("hollow");
    proposal = "proposals/" + propose().at("id").get<std::string>();
  }

  void write(const std::string& bytes) const {
    succeed("ana", "PUT", objectPath(work, shaft, "/content?base=1"), bytes);
  }
  Json propose() const { return post("ana", transactionPath(work, "/proposals"), {{"message", "Lighter"}}); }
  HttpResponse commit() const { return send("ana", "POST", transactionPath(work, "/commit"), "{}"); }
  HttpResponse proposedBytes(const std::string& object, int version) const {
    return send("bruno", "GET",
                proposal + "/objects/" + object + "/versions/" + std::to_string(version) + "/content");
  }

  const std::string shaft = publish("shaft.step", "solid");
  const std::string work = begin("ana");
  std::string proposal;
};

TEST_F(ReviewApi, AnApprovalLetsTheCommitIn) {
  EXPECT_TRUE(refused(commit(), 409, "review_required"));
  const Json change = get("bruno", proposal)["changes"].at(0);
  EXPECT_EQ(Json::array({change["path"], change["kind"], change["base"], change["version"]}),
            Json::array({"shaft.step", "modified", 1, 2}));
  post("bruno", proposal + "/comments", {{"text", "<b>Fine</b>"}, {"object", shaft}});
  EXPECT_EQ(column(get("ana", proposal + "/comments"), "text"), Json::array({"<b>Fine</b>"}));
  EXPECT_EQ(post("bruno", proposal + "/approval")["approved"], true);
  EXPECT_EQ(commit().status, 200);
  const Json accepted = get("bruno", "proposals?state=accepted")["items"].at(0);
  EXPECT_EQ(accepted["commit"], 2);
  EXPECT_TRUE(get("bruno", "proposals?state=open")["items"].empty());
}

TEST_F(ReviewApi, AReviewerReadsWhatIsProposedAndNoMore) {
  EXPECT_EQ(proposedBytes(shaft, 2).body, "hollow");
  const std::string later = create("ana", work, "secret.step", "draft");
  EXPECT_TRUE(refused(proposedBytes(later, 1), 404, "not_found"));
  EXPECT_TRUE(refused(send("bruno", "GET", objectPath(work, shaft, "/content")), 403, "forbidden"));
  EXPECT_TRUE(get("rita", "proposals")["items"].empty());
}

TEST_F(ReviewApi, ALaterWriteVoidsTheApproval) {
  post("bruno", proposal + "/approval", {{"round", 1}});
  succeed("ana", "PUT", objectPath(work, shaft, "/content"), "cracked");
  EXPECT_EQ(get("bruno", proposal)["outdated"], true);
  EXPECT_NE(proposedBytes(shaft, 2).body, "cracked");
  EXPECT_TRUE(refused(commit(), 409, "review_required"));
  EXPECT_EQ(propose()["round"], 2);
  EXPECT_TRUE(
      refused(send("bruno", "POST", proposal + "/approval", R"({"round": 1})"), 409, "stale_version"));
  EXPECT_TRUE(refused(commit(), 409, "review_required"));
}

TEST_F(ReviewApi, ABadPolicyIsRefusedAndTheOldOneStays) {
  const std::string policy = "workspaces/public/review-policy";
  for (const char* body : {R"({"approvals": -1})", R"({"responsible": [{"path": "a", "users": []}]})",
                           R"({"responsible": [{"path": "../a", "users": ["ana"]}]})",
                           R"({"responsible": [{"path": "a", "users": ["stan"]}]})"}) {
    EXPECT_EQ(send("admin", "PUT", policy, body).status / 100, 4) << body;
  }
  EXPECT_EQ(get("rita", policy), Json({{"approvals", 1}, {"responsible", Json::array()}}));
}

}  // namespace
}  // namespace tranca::test
