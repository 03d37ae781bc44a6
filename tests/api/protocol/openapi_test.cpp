#include <fstream>
#include <set>
#include <sstream>

#include "api/support/fixture.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/model/error.hpp"

namespace tranca::test {
namespace {

using OpenApi = ApiTest;

void collectReferences(const Json& node, std::set<std::string>& references) {
  if (!node.is_structured()) return;
  if (node.contains("$ref")) references.insert(node["$ref"].get<std::string>());
  for (const Json& child : node) collectReferences(child, references);
}

TEST_F(OpenApi, DescribesExactlyTheMethodsThatEachPathServes) {
  std::size_t operations = 0;
  for (const auto& [pattern, described] : contract().document()["paths"].items()) {
    std::string path = pattern;
    std::erase_if(path, [](char character) { return character == '{' || character == '}'; });
    for (const auto& [method, key] : Headers{{"GET", "get"},
                                             {"PUT", "put"},
                                             {"POST", "post"},
                                             {"PATCH", "patch"},
                                             {"DELETE", "delete"},
                                             {"OPTIONS", "options"}}) {
      EXPECT_EQ(send("", method, path).status != 405, described.contains(key)) << method << ' ' << path;
    }
    operations += described.size();
  }
  EXPECT_EQ(operations, api::allRoutes().size());
}

TEST_F(OpenApi, HasEveryComponentThatItUsesAndNoOther) {
  std::set<std::string> used{"#/components/schemas/List"};
  collectReferences(contract().document(), used);
  std::set<std::string> defined;
  for (const std::string kind : {"schemas", "parameters", "responses", "headers"}) {
    const std::string prefix = "#/components/" + kind + "/";
    for (const auto& entry : contract().document()["components"][kind].items())
      defined.insert(prefix + entry.key());
  }
  EXPECT_THAT(used, testing::ContainerEq(defined));
}

TEST_F(OpenApi, NamesEachOperationOnce) {
  std::set<std::string_view> names;
  for (const api::Route& route : api::allRoutes()) EXPECT_TRUE(names.insert(route.name).second) << route.name;
}

TEST(ApiManual, NamesEveryErrorCode) {
  std::ostringstream manual;
  manual << std::ifstream(TRANCA_DOCS "/api.md").rdbuf();
  for (const std::string_view code : namesOf(ErrorCode{})) {
    EXPECT_NE(manual.str().find('`' + std::string(code) + '`'), std::string::npos) << code;
  }
}

TEST_F(OpenApi, ItsCheckNoticesAnAnswerThatStrays) {
  const HttpRequest request{"GET", "/v1/me"};
  const auto faults = [&](int status, const std::string& body) {
    return contract().faultsOf(request, {status, {{"Content-Type", "application/json"}}, body}).size();
  };
  EXPECT_EQ(faults(200, R"({"name": "ana", "admin": false, "disabled": false})"), 0);
  EXPECT_EQ(faults(200, R"({"name": "ana", "disabled": false})"), 1);
  EXPECT_EQ(faults(200, R"({"name": null, "admin": 0, "disabled": false})"), 2);
  EXPECT_EQ(faults(200, R"({"name": "ana", "admin": false, "disabled": false, "password": "x"})"), 1);
  EXPECT_EQ(faults(201, R"({"name": "ana", "admin": false, "disabled": false})"), 1);
}

}  // namespace
}  // namespace tranca::test
