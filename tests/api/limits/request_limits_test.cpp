#include <string>
#include <utility>
#include <vector>

#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

constexpr std::size_t oneMib = 1 << 20;

class RequestLimits : public ApiTest {
 protected:
  static testing::AssertionResult over(const HttpResponse& response, const std::string& setting) {
    return refused(response, 413, "too_large", '`' + setting + '`');
  }
  std::string answerTo(const std::string& request) const {
    return RawConnection(address()).send(request).receiveThrough("}");
  }

  service::Limits& limits = configuration.limits;
  const std::string own = begin("ana");
  const std::string shaft = create("ana", own, "shaft");
};

TEST_F(RequestLimits, ALongBodyIsRefusedUnreadWhetherStatedOrChunked) {
  limits.jsonMib = limits.layerJsonMib = limits.uploadMib = 1;
  restart();
  const std::string map =
      post("ana", workspacePath(own, "/objects"), {{"path", "map"}, {"dataset", true}})["object"];
  const std::vector<std::vector<std::string>> routes{
      {"POST", workspacePath(own, "/batch"), "`max_json_mib`"},
      {"PUT", objectPath(own, map, "/layers/wells"), "`max_layer_json_mib`"},
      {"PUT", objectPath(own, shaft, "/content"), "`max_upload_mib`"},
      {"POST", workspacePath(own, "/uploads"), "`max_upload_mib`"}};
  for (const auto& route : routes) {
    const auto refusal = testing::AllOf(StartsWith("HTTP/1.1 413"), HasSubstr(route[2]));
    const auto head = [&](const std::string& headers) {
      return rawHead("ana", route[0], route[1], "Idempotency-Key: k\r\n" + headers + "\r\n");
    };
    EXPECT_THAT(answerTo(head("Content-Length: 1048577\r\nExpect: 100-continue")), refusal);
    EXPECT_THAT(answerTo(head("Transfer-Encoding: chunked") + "1\r\n \r\n100000\r\n"), refusal);
  }
  EXPECT_EQ(send("ana", "PUT", objectPath(own, shaft, "/content"), std::string(oneMib, 'x')).status, 200);
}

TEST_F(RequestLimits, CopiesCountAsUploadedAndStoredContentStaysReadable) {
  succeed("ana", "PUT", objectPath(own, shaft, "/content"), std::string(oneMib + 1, 'x'));
  limits.uploadMib = 1;
  restart();
  const auto copy = [&](std::size_t length) {
    const Json line{{"from", {{"object", shaft}, {"version", 1}, {"length", length}}}};
    return send("ana", "POST", workspacePath(own, "/uploads"), packBundle({{line, "y"}}));
  };
  EXPECT_EQ(copy(oneMib - 1).status, 201);
  EXPECT_TRUE(over(copy(oneMib), "max_upload_mib"));
  EXPECT_EQ(send("ana", "GET", objectPath(own, shaft, "/content")).body.size(), oneMib + 1);
}

TEST_F(RequestLimits, DeepJsonIsRefusedAndStoredAttributesStayReadable) {
  const auto nest = [&](std::size_t levels) {
    const std::string value = std::string(levels - 2, '[') + std::string(levels - 2, ']');
    return send("ana", "PATCH", objectPath(own, shaft),
                R"({"attributes": {"k": "v", "deep": )" + value + "}}");
  };
  EXPECT_TRUE(over(nest(65), "max_json_depth"));
  limits.jsonDepth = service::Limits::mostJsonDepth;
  restart();
  EXPECT_TRUE(over(nest(limits.jsonDepth + 1), "max_json_depth"));
  EXPECT_EQ(nest(limits.jsonDepth).status, 200);
  limits.jsonDepth = 8;
  restart();
  EXPECT_EQ(get("ana", objectPath(own, shaft))["attributes"]["k"], "v");
  EXPECT_EQ(column(get("ana", workspacePath(own, "/objects?attribute=k&value=v")), "path"), Json({"shaft"}));
}

TEST_F(RequestLimits, EveryListOfARequestIsABatch) {
  limits.batchItems = 2;
  restart();
  const auto list = [](const char* field, std::size_t count, const Json& item) {
    return Json{{field, Json::array_t(count, item)}}.dump();
  };
  const Json update{{"op", "update"}, {"object", shaft}};
  EXPECT_EQ(send("ana", "POST", workspacePath(own, "/batch"), list("operations", 2, update)).status, 200);
  const std::vector<std::pair<std::string, std::string>> requests{
      {workspacePath(own, "/batch"), list("operations", 3, update)},
      {workspacePath(own, "/contents"), list("items", 3, {{"object", shaft}, {"version", 1}})},
      {transactionPath(own, "/checkout"), list("items", 3, {{"object", shaft}, {"mode", "read"}})},
      {workspacePath(own, "/uploads"), packBundle({{{}, "a"}, {{}, "b"}, {{}, "c"}})}};
  for (const auto& [path, body] : requests)
    EXPECT_TRUE(over(send("ana", "POST", path, body), "max_batch_items")) << path;
}

TEST_F(RequestLimits, GroupsNestToTheLimitAndDeeperOnesFinishTheirWork) {
  const auto inside = [&](const Json& parent, const char* kind) {
    return send("lena", "POST", "transactions", Json{{"kind", kind}, {"parent", parent}}.dump());
  };
  std::vector<std::string> chain{begin("lena", "group")};
  while (chain.size() < 64) chain.push_back(inside(chain.back(), "group").json().at("id"));
  EXPECT_TRUE(over(inside(chain.back(), "group"), "max_group_depth"));

  configuration.projects.maxGroupDepth = 1;
  restart();
  EXPECT_TRUE(over(inside(chain.front(), "group"), "max_group_depth"));
  chain.push_back(inside(chain.back(), "user").json().at("id"));
  const std::string bolt = create("lena", chain.back(), "bolt");
  for (; !chain.empty(); chain.pop_back()) post("lena", transactionPath(chain.back(), "/commit"));
  EXPECT_EQ(get("rita", objectPath("public", bolt))["path"], "bolt");
}

TEST_F(RequestLimits, FailedSignInsAreRationedAsConfigured) {
  limits.failedSignIns = 1;
  restart();
  const auto guess = [&] { return send("", "POST", "/v1/login", R"({"name": "ana", "password": "x"})"); };
  EXPECT_EQ(guess().status, 401);
  EXPECT_TRUE(refused(guess(), 429, "rate_limited", "`max_failed_sign_ins`"));
}

}  // namespace
}  // namespace tranca::test
