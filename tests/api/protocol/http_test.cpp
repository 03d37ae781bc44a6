#include <Poco/Net/HTTPBasicCredentials.h>
#include <Poco/Net/HTTPRequest.h>

#include <future>
#include <list>

#include "api/support/fixture.hpp"
#include "tranca/api/http/listener.hpp"

namespace tranca::test {
namespace {

using Http = ApiTest;

constexpr std::string_view healthRequest = "GET /healthz HTTP/1.1\r\nHost: test\r\n\r\n";

TEST_F(Http, AnUnknownPathIs404AndAnUnknownMethod405) {
  EXPECT_TRUE(refused(send("ana", "GET", "/v1/nothing"), 404, "not_found"));
  const HttpResponse response = send("ana", "DELETE", "transactions");
  EXPECT_TRUE(refused(response, 405, "invalid_request"));
  EXPECT_EQ(response.header("Allow"), "POST, GET, HEAD");
}

TEST_F(Http, AnEncodedSlashDoesNotSplitThePath) {
  EXPECT_EQ(send("ana", "GET", "/v1/projects/p%75mp/members").status, 200);
  EXPECT_TRUE(refused(send("ana", "GET", "/v1/projects/pump%2Fmembers"), 404, "not_found", "pump/members"));
}

TEST_F(Http, BasicCredentialsCarryATokenAsThePassword) {
  Poco::Net::HTTPRequest carrier;
  Poco::Net::HTTPBasicCredentials("whoever", tokens["ana"]).authenticate(carrier);
  EXPECT_EQ(succeed("", "GET", "/v1/me", "", {{"Authorization", carrier.get("Authorization")}})["name"],
            "ana");
  for (const char* garbage : {"Basic ***", "Basic", "Bearer ", "Digest abc"}) {
    EXPECT_EQ(send("", "GET", "/v1/me", "", {{"Authorization", garbage}}).status, 401) << garbage;
  }
}

TEST_F(Http, HeadHasTheLengthAndNoBody) {
  RawConnection connection(address());
  connection.send("HEAD /healthz HTTP/1.1\r\n\r\n").send(healthRequest);
  EXPECT_THAT(connection.receiveThrough("\r\n\r\n"), HasSubstr("Content-Length: 15\r\n"));
  EXPECT_THAT(connection.receiveThrough("}"), StartsWith("HTTP/1.1 200"));
}

TEST_F(Http, AnUnreadBodyIsNotTakenForTheNextRequest) {
  const std::string body = "GET /v1/nothing HTTP/1.1\r\n\r\n";
  RawConnection connection(address());
  connection.send(
      rawHead("stan", "POST", "transactions", "Content-Length: " + std::to_string(body.size()) + "\r\n"));
  connection.send(body).send(healthRequest);
  EXPECT_THAT(connection.receiveThrough("}"), HasSubstr("You have no project"));
  EXPECT_THAT(connection.receiveThrough("}"), StartsWith("HTTP/1.1 200"));
}

TEST_F(Http, AClientThatIsStillSendingGetsItsRefusal) {
  const HttpResponse response =
      send("stan", "PUT", objectPath("t1", "o1", "/content"), std::string(20 << 20, 'x'));
  EXPECT_TRUE(refused(response, 404, "not_found"));
  EXPECT_EQ(response.header("Connection"), "close");
}

TEST_F(Http, MalformedRequestsAreRefusedAndEndTheConnection) {
  const std::vector<std::string> requests{
      "nonsense\r\n\r\n",
      "GET /v1/%zz HTTP/1.1\r\n\r\n",
      rawHead("ana", "POST", "transactions", "Content-Length: -1\r\n"),
      rawHead("ana", "POST", "transactions", "Content-Length: 2\r\nTransfer-Encoding: chunked\r\n"),
      rawHead("ana", "POST", "transactions", "Transfer-Encoding: gzip\r\n"),
      rawHead("ana", "POST", "transactions", "Transfer-Encoding: chunked\r\n") + "zz\r\n",
      rawHead("ana", "POST", "transactions", "Transfer-Encoding: chunked\r\n") + "1\r\n{}\r\n0\r\n\r\n"};
  for (const std::string& request : requests) {
    EXPECT_THAT(RawConnection(address()).send(request).receiveAll(), StartsWith("HTTP/1.1 400")) << request;
  }
  const std::string endless = "GET /" + std::string(100'000, 'a');
  EXPECT_THAT(RawConnection(address()).send(endless).receiveAll(), StartsWith("HTTP/1.1 413"));
}

TEST_F(Http, HundredsOfOpenConnectionsAreAllServed) {
  std::list<RawConnection> connections;
  for (int count = 0; count < 300; ++count) connections.emplace_back(address());
  for (int round = 0; round < 2; ++round) {
    for (RawConnection& connection : connections) {
      ASSERT_THAT(connection.send(healthRequest).receiveThrough("}"), StartsWith("HTTP/1.1 200"));
    }
  }
}

TEST_F(Http, OneConnectionTooManyIsToldToRetry) {
  configuration.maxConnections = 1;
  restart();
  RawConnection first(address());
  first.send(healthRequest).receiveThrough("}");
  EXPECT_THAT(RawConnection(address()).receiveAll(),
              AllOf(StartsWith("HTTP/1.1 503"), HasSubstr("Retry-After")));
}

TEST_F(Http, ASilentClientIsDropped) {
  configuration.connectionTimeout = std::chrono::milliseconds{50};
  restart();
  EXPECT_EQ(RawConnection(address()).send("GET /hea").receiveAll(), "");
}

TEST_F(Http, ASecondServerCannotTakeThePort) {
  const TempFolder other;
  configuration.listen = address();
  EXPECT_THAT([&] { api::Server(other.path(), configuration, clock); },
              testing::ThrowsMessage<Error>(HasSubstr("Cannot listen")));
}

/// Streams until the client stops reading, or fails after `pieces`.
struct FailingResponder final : api::Responder {
  explicit FailingResponder(std::size_t count) : pieces(count) {}

  void respond(api::Exchange& exchange) override {
    exchange.begin({.contentType = "text/plain"}, std::nullopt);
    try {
      for (std::size_t piece = 0; piece < pieces; ++piece) exchange.write(std::string(1 << 20, 'x'));
    } catch (const api::ConnectionLost&) {
      gaveUp.set_value();
    }
    throw std::runtime_error("failing on purpose");
  }
  void reject(api::Exchange& /*exchange*/, const Error& /*error*/) override {}

  std::size_t pieces;
  std::promise<void> gaveUp;
};

TEST(HttpListener, AResponseThatFailsHalfwayNeverLooksWhole) {
  FailingResponder responder(1);
  const api::Listener listener({"127.0.0.1:0", 10, {std::chrono::minutes{1}}}, responder);
  const std::string received = RawConnection(listener.address()).send(healthRequest).receiveAll();
  EXPECT_TRUE(received.starts_with("HTTP/1.1 200"));
  EXPECT_TRUE(received.ends_with("xxx"));
}

TEST(HttpListener, AClientThatStopsReadingIsDropped) {
  FailingResponder responder(SIZE_MAX);
  const api::Listener listener({"127.0.0.1:0", 10, {std::chrono::milliseconds{300}}}, responder);
  RawConnection connection(listener.address());
  connection.send(healthRequest);
  EXPECT_EQ(responder.gaveUp.get_future().wait_for(std::chrono::minutes{2}), std::future_status::ready);
}

}  // namespace
}  // namespace tranca::test
