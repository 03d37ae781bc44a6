#include "api/support/fixture.hpp"
#include "tranca/api/console/assets.hpp"

namespace tranca::test {
namespace {

using ConsoleFiles = ApiTest;

TEST_F(ConsoleFiles, EveryViewsAddressGivesThePageUnderItsPolicy) {
  const HttpResponse page = fetch(address(), {"GET", "/"});
  EXPECT_EQ(page.header("Content-Type"), "text/html; charset=utf-8");
  EXPECT_THAT(page.header("Content-Security-Policy"),
              testing::AllOf(StartsWith("default-src 'none'; script-src 'self';"),
                             HasSubstr("frame-ancestors 'none'"), Not(HasSubstr("unsafe"))));
  EXPECT_EQ(fetch(address(), {"GET", "/p/pump/browse?path=parts"}).body, page.body);
  for (const char* path : {"/v1", "/v1/nothing", "/assets", "/assets/nothing.js", "/assets/main.js/more"})
    EXPECT_TRUE(refused(send("", "GET", path), 404, "not_found")) << path;
  EXPECT_TRUE(refused(send("", "POST", "/p/pump"), 404, "not_found"));
}

TEST_F(ConsoleFiles, EachHasItsTypeAndIsRevalidatedAndOnlyWorkersMayEvaluate) {
  ASSERT_FALSE(api::consoleAssets().empty());
  for (const auto& [name, bytes] : api::consoleAssets()) {
    SCOPED_TRACE(name);
    const std::string path = "/assets/" + std::string(name);
    const HttpResponse file = fetch(address(), {"GET", path});
    EXPECT_TRUE(file.body == bytes);
    EXPECT_NE(file.header("Content-Type"), "application/octet-stream");
    EXPECT_EQ(file.header("X-Content-Type-Options"), "nosniff");
    EXPECT_THAT(file.header("Cache-Control"), HasSubstr("no-cache"));
    const std::string policy = file.header("Content-Security-Policy");
    EXPECT_EQ(policy.find("'unsafe-eval' 'wasm-unsafe-eval'") != std::string::npos,
              name.ends_with("_worker.js"));
    const HttpResponse again = fetch(address(), {"GET", path, "", {{"If-None-Match", file.header("ETag")}}});
    EXPECT_EQ(again.status, 304);
    EXPECT_EQ(again.header("Content-Security-Policy"), policy);
  }
}

TEST_F(ConsoleFiles, AnUploadedPageIsOnlyEverADownload) {
  const std::string object = publish("docs/peça 1;%.html", "<script>alert(1)</script>");
  const std::string content = objectPath("public", object, "/content");
  EXPECT_EQ(send("rita", "GET", content).header("Content-Disposition"),
            "attachment; filename*=UTF-8''pe%C3%A7a%201%3B%25.html");
  for (const std::string& path : {content, objectPath("public", object), objectPath("public", "o99")}) {
    const HttpResponse answer = send("rita", "GET", path);
    EXPECT_EQ(answer.header("Content-Security-Policy"), "sandbox; default-src 'none'");
    EXPECT_EQ(answer.header("X-Content-Type-Options"), "nosniff");
    EXPECT_EQ(answer.header("Cross-Origin-Resource-Policy"), "same-origin");
    EXPECT_THAT(answer.header("Cache-Control"), HasSubstr("private"));
  }
}

}  // namespace

}  // namespace tranca::test
