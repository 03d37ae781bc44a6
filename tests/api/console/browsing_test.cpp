#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

using Names = std::vector<std::string>;

class Browsing : public ApiTest {
 protected:
  Browsing() {
    const std::string work = begin("ana");
    post("ana", workspacePath(work, "/batch"), Json::parse(R"({"operations": [
      {"op": "create", "path": "Parts/bolt.step", "attributes": {"material": "Steel", "size": {"thread": "M8"}}},
      {"op": "create", "path": "Parts/Small/nut.step", "attributes": {"size": [{"thread": "M6"}], "a.b": 125}},
      {"op": "create", "path": "Parts/Small/pin.step"},
      {"op": "create", "path": "Parts.txt", "attributes": {"note": "no steel", "material": null}},
      {"op": "create", "path": "Parts0"},
      {"op": "create", "path": "Straße/Ölwanne.step"}]})"));
    post("ana", transactionPath(work, "/commit"));
  }

  /// A field of every item, read in pages of one.
  Json walk(const std::string& who, const std::string& path, const std::string& field) const {
    Json values = Json::array();
    for (Json next = ""; next.is_string();) {
      const Json page = get(who, path + "&limit=1&cursor=" + next.get<std::string>());
      for (const Json& item : page["items"])
        values.push_back(item.contains("folder") ? Json(item["folder"].get<std::string>() + '/')
                                                 : item[field]);
      next = page["next"];
    }
    return values;
  }
  Names paths(const std::string& rest, const std::string& workspace = "public") const {
    return walk("ana", workspacePath(workspace, rest), "path");
  }
};

TEST_F(Browsing, AFolderListsWhatIsDirectlyInIt) {
  EXPECT_EQ(paths("/folder?path="), Names({"Parts.txt", "Parts/", "Parts0", "Straße/"}));
  EXPECT_EQ(get("rita", workspacePath("public", "/folder"))["items"].size(), 4);
  EXPECT_EQ(paths("/folder?path=parts"), Names({"Parts/bolt.step", "Parts/Small/"}));
  EXPECT_EQ(paths("/folder?path=parts/small/"), Names({"Parts/Small/nut.step", "Parts/Small/pin.step"}));
  EXPECT_EQ(paths("/folder?path=STRASSE"), Names({"Straße/Ölwanne.step"}));
  EXPECT_EQ(paths("/folder?path=part"), Names());
  EXPECT_TRUE(refused(send("ana", "GET", workspacePath("public", "/folder?path=%FF")), 400, "invalid_path"));
}

TEST_F(Browsing, ShowsOnlyTheWorkspaceAndTheCommitThatAreAsked) {
  const std::string work = begin("ana");
  create("ana", work, "Secret/plan.step");
  succeed("ana", "DELETE", objectPath(work, "o6", "?base=1"));
  const Names before{"Parts.txt", "Parts/", "Parts0", "Straße/"};
  EXPECT_EQ(paths("/folder?path=", work), Names({"Parts.txt", "Parts/", "Parts0", "Secret/"}));
  EXPECT_EQ(paths("/folder?path="), before);
  EXPECT_EQ(paths("/objects?search=plan"), Names());
  post("ana", transactionPath(work, "/commit"));
  EXPECT_EQ(paths("/folder?at=1"), before);
  EXPECT_EQ(paths("/objects?search=wanne&at=1"), Names({"Straße/Ölwanne.step"}));
}

TEST_F(Browsing, SearchesPathsAndAttributesInAnyCase) {
  const std::map<std::string, Names> answers{
      {"search=%C3%B6L", {"Straße/Ölwanne.step"}},
      {"search=T.STEP&prefix=parts/s", {"Parts/Small/nut.step"}},
      {"attribute=Material", {"Parts.txt", "Parts/bolt.step"}},
      {"attribute=material&value=steel", {"Parts/bolt.step"}},
      {"value=steel", {"Parts.txt", "Parts/bolt.step"}},
      {"value=steel&search=txt", {"Parts.txt"}},
      {"attribute=size.thread", {"Parts/bolt.step", "Parts/Small/nut.step"}},
      {"attribute=size&value=m6", {"Parts/Small/nut.step"}},
      {"attribute=a.b&value=25", {"Parts/Small/nut.step"}},
      {"attribute=thread", {}},
      {"value=material", {}},
      {"search=%25", {}}};
  for (const auto& [query, names] : answers) EXPECT_EQ(paths("/objects?" + query), names) << query;
}

TEST_F(Browsing, ALongSearchGoesOnInTheNextPage) {
  const std::string work = begin("ana");
  for (int n = 0; n < 14; ++n) {
    post("ana", workspacePath(work, "/objects"),
         {{"path", "large/" + std::to_string(n)}, {"attributes", {{"text", std::string(1'000'000, 'x')}}}});
  }
  const Json first = get("ana", workspacePath(work, "/objects?attribute=a.b"));
  EXPECT_THAT(first["items"], testing::IsEmpty());
  const Json second =
      get("ana", workspacePath(work, "/objects?attribute=a.b&cursor=" + first["next"].get<std::string>()));
  EXPECT_EQ(column(second, "path"), Json({"Parts/Small/nut.step"}));
}

TEST_F(Browsing, ListsTheLocksOfNamedObjectsOnly) {
  post("ana", "transactions",
       {{"kind", "user"},
        {"checkout", {{{"object", "o1"}, {"mode", "derive"}}, {{"object", "o2"}, {"mode", "read"}}}}});
  EXPECT_EQ(walk("rita", "locks?objects=o3,o2,o2,o99", "object"), Json({"o2"}));
  EXPECT_EQ(get("rita", "locks?objects=o2,o1"), get("rita", "locks"));
  EXPECT_THAT(get("rita", "locks?objects=")["items"], testing::IsEmpty());
  EXPECT_TRUE(refused(send("rita", "GET", "locks?objects=o1,t1"), 404, "not_found", "t1"));
  std::string many = "o1";
  for (int n = 0; n < 500; ++n) many += ",o1";
  EXPECT_TRUE(refused(send("rita", "GET", "locks?objects=" + many), 400, "invalid_request", "500"));
}

TEST_F(Browsing, FiltersTheLogInEitherOrder) {
  const std::string brunos = begin("bruno");
  post("bruno", transactionPath(brunos, "/checkout"), {{"items", {{{"object", "o2"}, {"mode", "read"}}}}});
  post("lena", transactionPath(begin("lena"), "/abort"));
  Json all = column(get("rita", "events"), "seq");
  std::reverse(all.begin(), all.end());
  EXPECT_EQ(walk("rita", "events?order=newest", "seq"), all);
  EXPECT_EQ(walk("rita", "events?order=newest&before=4&after=1", "seq"), Json({3, 2}));
  EXPECT_EQ(walk("rita", "events?order=newest&type=abort,commit", "actor"), Json({"lena", "ana"}));
  EXPECT_EQ(walk("rita", "events?actor=lena", "type"), Json({"begin", "abort"}));
  EXPECT_EQ(walk("rita", "events?transaction=" + brunos, "type"), Json({"begin", "checkout"}));
  EXPECT_EQ(walk("rita", "events?object=o2&type=checkout", "actor"), Json({"ana", "bruno"}));
  EXPECT_THAT(get("rita", "events?after=9223372036854775807")["items"], testing::IsEmpty());
  EXPECT_TRUE(refused(send("rita", "GET", "events?type=begin,lock"), 400, "invalid_request", "lock"));
  EXPECT_TRUE(
      refused(send("rita", "GET", "events?order=newest&wait_s=1"), 400, "invalid_request", "new events"));
}

TEST_F(Browsing, AFilterOfTheLogGivesNothingPrivateAway) {
  const Json group = post("lena", "transactions", {{"kind", "group"}, {"members", {"ana"}}});
  const std::string work = post("ana", "transactions", {{"kind", "user"}, {"parent", group["id"]}})["id"];
  const std::string object = create("ana", work, "idea.step");
  EXPECT_EQ(send("bruno", "POST", transactionPath(begin("bruno"), "/copies"), Json{{"object", object}}.dump())
                .status,
            409);
  post("ana", transactionPath(work, "/commit"));
  const std::string query = "events?order=newest&type=asked,checkin&object=" + object;
  EXPECT_EQ(walk("ana", query, "type"), Json({"checkin", "asked"}));
  EXPECT_EQ(walk("rita", query, "type"), Json::array());
}

TEST_F(Browsing, DiscardedWorkIsRestoredOnlyByThoseWhoMayReadIt) {
  const std::string lost = begin("ana");
  const std::string object = create("ana", lost, "draft.step", "nearly done");
  post("ana", transactionPath(lost, "/abort"));
  const std::string bundle =
      packBundle({{{{"from", {{"workspace", lost}, {"object", object}, {"version", 1}}}}, ""}});
  EXPECT_TRUE(
      refused(send("bruno", "POST", workspacePath(begin("bruno"), "/uploads"), bundle), 403, "forbidden"));

  const std::string work = begin("ana");
  const Json ticket = succeed("ana", "POST", workspacePath(work, "/uploads"), bundle)["items"][0]["upload"];
  const Json made = post("ana", workspacePath(work, "/batch"),
                         {{"operations", {{{"op", "create"}, {"path", "draft.step"}, {"upload", ticket}}}}});
  EXPECT_EQ(send("ana", "GET", objectPath(work, made["items"][0]["object"], "/content")).body, "nearly done");
  clock.advance(std::chrono::days{31});
  EXPECT_TRUE(refused(send("ana", "POST", workspacePath(work, "/uploads"), bundle), 404, "not_found"));
}

}  // namespace

}  // namespace tranca::test
