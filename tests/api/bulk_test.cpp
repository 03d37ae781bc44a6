#include "api/support/fixture.hpp"
#include "tranca/model/bytes/digest.hpp"

namespace tranca::test {
namespace {

class Bulk : public ApiTest {
 protected:
  std::string upload(const std::string& who, const std::string& workspace, const std::string& bytes) const {
    return succeed(who, "POST", workspacePath(workspace, "/uploads"),
                   packBundle({{{}, bytes}}))["items"][0]["upload"];
  }
  HttpResponse batch(const Json& operations) const {
    return send("ana", "POST", workspacePath(transaction, "/batch"), Json{{"operations", operations}}.dump());
  }
  HttpResponse attach(const std::string& ticket) const {
    return batch({{{"op", "create"}, {"path", "part.step"}, {"upload", ticket}}});
  }

  const std::string transaction = begin("ana");
  const std::string uploads = workspacePath(transaction, "/uploads");
};

TEST_F(Bulk, AFileIsPutTogetherFromWhatTheServerHas) {
  const std::string shaft = publish("shaft.step", "a long shaft");
  const std::string ticket = upload("ana", transaction, ", hardened");
  const std::string bundle =
      packBundle({{{{"from", {{"object", shaft}, {"version", 1}, {"length", 2}}}, {"more", true}}, "short"},
                  {{{"from", {{"object", shaft}, {"version", 1}, {"offset", 6}}}, {"more", true}}, ""},
                  {{{"from", {{"upload", ticket}}}}, "!"}});
  const Json stored = succeed("ana", "POST", uploads, bundle)["items"];
  ASSERT_EQ(stored.size(), 1);
  EXPECT_EQ(stored[0]["sha256"], Digest::of("a short shaft, hardened!").hex());

  const Json part{{"object", shaft}, {"version", 1}, {"offset", 2}, {"length", 4}};
  const std::string body = Json{{"items", {part}}}.dump();
  EXPECT_EQ(unpackBundle(send("ana", "POST", workspacePath("public", "/contents"), body).body).at(0).bytes,
            "long");
}

TEST_F(Bulk, OnlyWhatTheCallerMayReadIsCopied) {
  const std::string brunos = begin("bruno");
  const std::string secret = create("bruno", brunos, "secret.step", "secret");
  const std::string shaft = publish("shaft.step", "solid");
  const auto copying = [&](const Json& line) {
    return send("ana", "POST", uploads, packBundle({{line, ""}}));
  };
  EXPECT_TRUE(refused(copying({{"from", {{"object", secret}, {"version", 1}}}}), 404, "not_found"));
  EXPECT_TRUE(refused(copying({{"from", {{"upload", upload("bruno", brunos, "secret")}}}}), 400,
                      "invalid_request", "not a ticket of yours"));
  EXPECT_TRUE(refused(copying({{"from", {{"object", shaft}, {"version", 1}, {"length", 6}}}}), 400,
                      "invalid_request", "beyond the content's 5 bytes"));
  EXPECT_TRUE(refused(copying({{"more", true}}), 400, "invalid_request", "Close the file"));
}

TEST_F(Bulk, ThousandsOfFilesGoUpAndDownInOneRequestEach) {
  std::vector<BundleEntry> files(2000);
  for (std::size_t index = 0; index < files.size(); ++index)
    files[index].bytes = "part\n" + std::to_string(index);
  Json operations;
  Json parts;
  for (const Json& ticket : column(succeed("ana", "POST", uploads, packBundle(files)), "upload")) {
    parts.push_back({{"operation", operations.size()}});
    operations.push_back(
        {{"op", "create"}, {"path", std::to_string(operations.size()) + ".step"}, {"upload", ticket}});
  }
  operations.push_back({{"op", "create"}, {"path", "assembly"}, {"components", parts}});
  const Json created = batch(operations).json().at("items");
  EXPECT_EQ(created.back()["components"][7]["object"], created[7]["object"]);
  EXPECT_EQ(post("ana", transactionPath(transaction, "/commit"))["versions"].size(), files.size() + 1);

  Json wanted;
  for (const Json& version : created)
    wanted["items"].push_back({{"object", version["object"]}, {"version", 1}});
  const auto received =
      unpackBundle(send("rita", "POST", workspacePath("public", "/contents?at=1"), wanted.dump()).body);
  ASSERT_EQ(received.size(), files.size() + 1);
  for (std::size_t index = 0; index < files.size(); ++index)
    ASSERT_EQ(received[index].bytes, files[index].bytes);
  EXPECT_EQ(received.front().line["sha256"], Digest::of(files.front().bytes).hex());
  EXPECT_EQ(received.back().line["sha256"], nullptr);
}

TEST_F(Bulk, ABatchUpdatesAndDeletesInOrder) {
  const std::string bolt = publish("bolt.step", "M8");
  const Json ticket =
      succeed("ana", "POST", uploads, packBundle({{{{"object", bolt}}, "M10"}}))["items"][0]["upload"];
  const Json items = batch({{{"op", "update"}, {"object", bolt}, {"base", 1}, {"upload", ticket}},
                            {{"op", "create"}, {"path", "nut.step"}},
                            {{"op", "update"}, {"operation", 1}, {"attributes", {{"size", 10}}}},
                            {{"op", "delete"}, {"operation", 1}}})
                         .json()
                         .at("items");
  EXPECT_EQ(items[0]["version"], 2);
  EXPECT_EQ(items[2]["attributes"]["size"], 10);
  EXPECT_EQ(items[3]["deleted"], true);
  EXPECT_EQ(send("ana", "GET", objectPath(transaction, bolt, "/content")).body, "M10");
}

TEST_F(Bulk, ARefusedBatchNamesTheOperationAndLeavesNothing) {
  const Json first{{"op", "create"}, {"path", "a"}};
  const std::vector<std::pair<Json, std::string>> failures{
      {{{"op", "create"}, {"path", "A"}}, "path_taken"},
      {{{"op", "create"}, {"path", "b:"}}, "invalid_path"},
      {{{"op", "create"}, {"path", "b"}, {"cascade", true}}, "invalid_request"},
      {{{"op", "delete"}, {"operation", 1}}, "invalid_request"},
      {{{"op", "delete"}, {"operation", 0}, {"object", "o1"}}, "invalid_request"},
      {{{"op", "delete"}, {"operation", 0}, {"if_match", "\"old\""}}, "precondition_failed"}};
  for (const auto& [second, code] : failures) {
    const Json problem = batch({first, second}).json();
    EXPECT_EQ(problem.at("code"), code) << second;
    EXPECT_EQ(problem.at("operation"), 1) << second;
  }
  EXPECT_TRUE(get("ana", workspacePath(transaction, "/objects"))["items"].empty());
  EXPECT_TRUE(get("ana", "locks")["items"].empty());
}

TEST_F(Bulk, AMalformedBundleIsRefused) {
  const std::string whole = packBundle({{{}, "solid"}});
  const Headers bundles{
      {whole.substr(0, whole.find("lid")), "cut off"},
      {whole.substr(0, whole.rfind('{')), "cut off"},
      {"", "cut off"},
      {whole + "more", "follow"},
      {"{\"size\": 2}\nsolid{\"end\":true}\n", "Entry 1"},
      {"{\"size\": -1}\n", "`size`"},
      {std::string(5000, 'x'), "line"},
      {packBundle({{{{"sha256", Digest::of("other").hex()}}, "solid"}}), "stated `sha256`"}};
  for (const auto& [bundle, cause] : bundles) {
    EXPECT_TRUE(refused(send("ana", "POST", uploads, bundle), 400, "invalid_request", cause));
  }
}

TEST_F(Bulk, AHashOrSomeoneElsesTicketGivesNothing) {
  const std::string hash = Digest::of("secret").hex();
  const std::string brunos = upload("bruno", begin("bruno"), "secret");
  const std::string altered = upload("ana", transaction, "public").replace(0, hash.size(), hash);
  post("admin", "/v1/projects", {{"name", "gearbox"}});
  succeed("admin", "PUT", "/v1/projects/gearbox/members/ana", R"({"role": "designer"})");
  post("ana", "/v1/projects/gearbox/transactions", {{"kind", "user"}});
  const Json elsewhere =
      succeed("ana", "POST", "/v1/projects/gearbox/workspaces/t1/uploads", packBundle({{{}, "secret"}}));
  for (const std::string& ticket :
       {hash, brunos, altered, elsewhere["items"][0]["upload"].get<std::string>()}) {
    EXPECT_TRUE(refused(attach(ticket), 400, "invalid_request", "not a ticket of yours"));
  }
  EXPECT_EQ(send("ana", "POST", uploads, packBundle({{{{"sha256", hash}}, ""}})).status, 400);
}

TEST_F(Bulk, ADownloadStaysInsideItsWorkspace) {
  const Json wanted{
      {"items", {{{"object", create("ana", transaction, "secret.step", "secret")}, {"version", 1}}}}};
  for (const std::string& workspace : {std::string("public"), begin("bruno")}) {
    EXPECT_TRUE(refused(send("bruno", "POST", workspacePath(workspace, "/contents"), wanted.dump()), 404,
                        "not_found"));
  }
}

TEST_F(Bulk, ATicketOutlivesARestartButNotAWeek) {
  const std::string ticket = upload("ana", begin("ana"), "solid");
  restart();
  clock.advance(std::chrono::days{6});
  const std::string part = attach(ticket).json().at("items")[0]["object"];
  EXPECT_EQ(send("ana", "GET", objectPath(transaction, part, "/content")).body, "solid");
  clock.advance(std::chrono::days{1});
  EXPECT_TRUE(refused(attach(ticket), 400, "invalid_request", "expired"));
}

}  // namespace
}  // namespace tranca::test
