#include <Poco/Net/ServerSocket.h>
#include <Poco/Net/SocketStream.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <cstdint>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "tranca/client/failure.hpp"
#include "tranca/client/remote/server.hpp"

namespace tranca::test {
namespace {

using client::Patience;

client::Credentials credentialsFor(const Poco::Net::ServerSocket& listener) {
  return {client::Address::parse("http://" + listener.address().toString()), "token"};
}

/// Gives each connection the next answer, byte for byte, and closes it.
class ScriptedServer {
 public:
  explicit ScriptedServer(std::vector<std::string> answers)
      : answers_(std::move(answers)), thread_([this](const std::stop_token& stop) { serve(stop); }) {}

  client::Credentials credentials() const { return credentialsFor(listener_); }
  /// Stops, and gives the first line of each request.
  std::vector<std::string> requests() {
    thread_ = {};
    return requests_;
  }

 private:
  void serve(const std::stop_token& stop) {
    while (!stop.stop_requested()) {
      if (!listener_.poll(Poco::Timespan(0, 10'000), Poco::Net::Socket::SELECT_READ)) continue;
      Poco::Net::SocketStream stream(listener_.acceptConnection());
      std::getline(stream, requests_.emplace_back());
      for (std::string line; std::getline(stream, line) && line != "\r";) continue;
      if (requests_.size() <= answers_.size()) stream << answers_[requests_.size() - 1] << std::flush;
    }
  }

  Poco::Net::ServerSocket listener_{Poco::Net::SocketAddress("127.0.0.1", 0)};
  std::vector<std::string> answers_;
  std::vector<std::string> requests_;
  std::jthread thread_;
};

std::string scriptedAnswer(const std::string& status, const std::string& body) {
  return "HTTP/1.1 " + status + "\r\nContent-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body;
}

auto failsSaying(const std::string& text) {
  return testing::ThrowsMessage<client::Failure>(testing::HasSubstr(text));
}

TEST(ClientConnection, AnAnswerThatIsCutOffIsNotTakenForWhole) {
  for (const char* rest : {"Content-Length: 3\r\n\r\n{}", "Transfer-Encoding: chunked\r\n\r\n1\r\n{\r\n"}) {
    const ScriptedServer mock({std::string("HTTP/1.1 200 OK\r\n") + rest});
    client::Server server(mock.credentials(), Patience::brief);
    EXPECT_THAT([&] { server.get(client::api()); }, failsSaying("cut off")) << rest;
  }
}

TEST(ClientConnection, AnUnreadAnswerIsNotTakenForTheNext) {
  const ScriptedServer mock(
      {scriptedAnswer("200 OK", scriptedAnswer("200 OK", "{}")), scriptedAnswer("404 No", "")});
  client::Connection connection(mock.credentials(), Patience::brief);
  EXPECT_EQ(connection.send({"GET", client::api()}), 200);
  EXPECT_EQ(connection.send({"GET", client::api()}), 404);
}

TEST(ClientConnection, ASlashInANameStaysEncoded) {
  ScriptedServer mock({scriptedAnswer("200 OK", "{}")});
  client::Server(mock.credentials()).get(client::api() / "users" / "a/b");
  EXPECT_THAT(mock.requests(), testing::ElementsAre("GET /v1/users/a%2Fb HTTP/1.1\r"));
}

TEST(ClientConnection, AServerThatStopsReadingIsGivenUp) {
  Poco::Net::ServerSocket deaf(Poco::Net::SocketAddress("127.0.0.1", 0));
  deaf.setReceiveBufferSize(4096);  // Or the kernel goes on taking a little for a while.
  client::Server server(credentialsFor(deaf), Patience::brief);
  const std::string piece(4096, 'x');
  client::Request endless{.method = "PUT", .route = client::api(), .length = std::uint64_t{1} << 40U};
  endless.writeBody = [&](const client::ByteSink& sink) {
    for (;;) sink(piece);
  };
  EXPECT_THAT([&] { server.call(endless); }, failsSaying("Timeout"));
}

TEST(ClientConnection, ABusyServerIsAskedFourTimes) {
  const std::string busy = scriptedAnswer("503 Busy\r\nRetry-After: 0\r\nConnection: close",
                                          R"({"code":"overloaded","detail":"Full."})");
  ScriptedServer mock(std::vector(5, busy));
  EXPECT_THAT([&] { client::Server(mock.credentials()).get(client::api()); }, failsSaying("Full."));
  EXPECT_EQ(mock.requests().size(), 4);
}

TEST(ClientAddress, IsLoopbackOnlyIfNoOtherMachineCanBeMeant) {
  for (const char* url : {"http://LocalHost", "http://127.0.0.1:1", "http://127.8.9.1", "http://[::1]:7420"})
    EXPECT_TRUE(client::Address::parse(url).isLoopback()) << url;
  for (const char* url :
       {"http://127.0.0.1.example", "http://localhost.example", "http://192.0.2.1", "http://[::2]"})
    EXPECT_FALSE(client::Address::parse(url).isLoopback()) << url;
}

}  // namespace
}  // namespace tranca::test
