#include <future>

#include "api/support/fixture.hpp"

namespace tranca::test {
namespace {

using namespace std::chrono_literals;

class Idempotency : public ApiTest {
 protected:
  HttpResponse beginOnce(const std::string& who, const std::string& kind = "long") const {
    return send(who, "POST", "transactions", Json{{"kind", kind}}.dump(), key);
  }
  std::size_t transactionCount() const { return get("ana", "transactions")["items"].size(); }

  const Headers key{{"Idempotency-Key", "c0ffee"}};
};

TEST_F(Idempotency, ARepeatGetsTheFirstAnswerAfterARestartAndForADay) {
  const HttpResponse first = beginOnce("ana");
  clock.advance(23h);
  restart();
  const HttpResponse repeat = beginOnce("ana");
  EXPECT_EQ(repeat.status, 201);
  EXPECT_EQ(repeat.body, first.body);
  EXPECT_EQ(transactionCount(), 1);
  clock.advance(2h);
  EXPECT_NE(beginOnce("ana").body, first.body);
}

TEST_F(Idempotency, KeysArePerUser) {
  EXPECT_EQ(beginOnce("ana").json()["owner"], "ana");
  EXPECT_EQ(beginOnce("bruno").json()["owner"], "bruno");
}

TEST_F(Idempotency, AKeyServesOneRequestOnTheWholeServer) {
  post("admin", "/v1/projects", {{"name", "gearbox"}});
  const std::string first = beginOnce("admin").body;
  EXPECT_TRUE(refused(beginOnce("admin", "short"), 400, "invalid_request", "another request"));
  EXPECT_TRUE(refused(send("admin", "POST", "/v1/projects/gearbox/transactions", R"({"kind":"long"})", key),
                      400, "invalid_request"));
  EXPECT_TRUE(
      refused(send("admin", "POST", "/v1/users", R"({"name": "carla"})", key), 400, "invalid_request"));
  EXPECT_EQ(beginOnce("admin").body, first);
}

TEST_F(Idempotency, ARefusalIsRepeatedThoughItsCauseHasGone) {
  const std::string holder = begin("ana");
  create("ana", holder, "shaft.step");
  const std::string objects = workspacePath(begin("bruno"), "/objects");
  EXPECT_TRUE(refused(send("bruno", "POST", objects, R"({"path": "shaft.step"})", key), 409, "path_taken"));
  post("ana", transactionPath(holder, "/abort"));
  restart();
  EXPECT_TRUE(refused(send("bruno", "POST", objects, R"({"path": "shaft.step"})", key), 409, "path_taken"));
  EXPECT_EQ(send("bruno", "POST", objects, R"({"path": "shaft.step"})").status, 201);
}

TEST_F(Idempotency, RepeatsAtTheSameTimeActOnce) {
  std::vector<std::future<HttpResponse>> repeats(16);
  for (auto& repeat : repeats) repeat = std::async(std::launch::async, [this] { return beginOnce("ana"); });
  for (auto& repeat : repeats) EXPECT_EQ(repeat.get().json()["id"], "t1");
  EXPECT_EQ(transactionCount(), 1);
}

TEST_F(Idempotency, ARepeatedUploadDoesNotOverwriteALaterOne) {
  const std::string transaction = begin("ana");
  const std::string content = objectPath(transaction, create("ana", transaction, "shaft.step"), "/content");
  const HttpResponse first = send("ana", "PUT", content, "first", key);
  succeed("ana", "PUT", content, "later");
  EXPECT_EQ(send("ana", "PUT", content, "first", key).header("ETag"), first.header("ETag"));
  EXPECT_TRUE(refused(send("ana", "PUT", content, "other", key), 400, "invalid_request", "another request"));
  EXPECT_EQ(send("ana", "GET", content).body, "later");
}

}  // namespace
}  // namespace tranca::test
