#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <fstream>
#include <iostream>
#include <thread>
#include <vector>

#include "network/fixture.hpp"

namespace tranca::test {
namespace {

constexpr std::chrono::milliseconds dripPause{200};
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr long crowdedServerMegabytes = 8192;
#else
constexpr long crowdedServerMegabytes = 256;
#endif

/// Each test runs over plain HTTP and over TLS.
class Connections : public NetworkTest, public testing::WithParamInterface<std::string> {
 protected:
  Connections() {
    rlimit files{};
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
  }

  Peer connect() const { return Peer(server->url()); }

  Peer keptAlive() const {
    Peer peer = connect();
    EXPECT_THAT(peer.send(health).receiveThrough("}"), StartsWith("HTTP/1.1 200"));
    return peer;
  }

  long peakMegabytes() const {
    std::ifstream status("/proc/" + std::to_string(server->pid()) + "/status");
    std::string word;
    while (status >> word && word != "VmHWM:") continue;
    status >> word;
    return std::stol(word) / 1024;
  }

  /// Of a signed-in read on a new connection.
  double medianMilliseconds() const {
    std::vector<double> times;
    for (int count = 0; count < 21; ++count) {
      const auto start = std::chrono::steady_clock::now();
      EXPECT_THAT(ask("GET", content), EndsWith("M8"));
      times.push_back(
          std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
  }
};

INSTANTIATE_TEST_SUITE_P(, Connections, testing::Values("http", "https"),
                         [](const auto& each) { return each.param; });

TEST_P(Connections, ACrowdOfWaitingOnesLeavesRoomForOthers) {
  serve(GetParam(), {"head_timeout_s=600", "connection_timeout_s=600"});
  const User user = addBolt();
  const double alone = medianMilliseconds();
  std::vector<Peer> idle;
  std::vector<Peer> heads;
  std::vector<Peer> uploads;
  std::vector<Peer> polls;
  const std::string log = ask("GET", "/v1/projects/pump/events");
  const std::string last = std::to_string(std::stol(log.substr(log.rfind("\"seq\":") + 6)));
  for (int count = 0; count < 125; ++count) {
    idle.push_back(keptAlive());
    heads.emplace_back(server->url()).send("GET /healthz HTTP/1.1\r\nHo");
    uploads.emplace_back(startUpload(1 << 30)).send("a start");
    polls.emplace_back(server->url()).send(head("GET", "/v1/projects/pump/events?wait_s=600&after=" + last));
  }
  const double crowded = medianMilliseconds();
  user.ok({"commit", "-m", "Among the crowd"});
  for (Peer& poll : polls) ASSERT_THAT(poll.receiveThrough("}"), HasSubstr("\"items\":[{"));
  for (Peer& peer : idle) ASSERT_THAT(peer.send(health).receiveThrough("}"), StartsWith("HTTP/1.1 200"));
  for (Peer& peer : heads)
    ASSERT_THAT(peer.send("st: test\r\n\r\n").receiveThrough("}"), StartsWith("HTTP/1.1 200"));
  EXPECT_LT(peakMegabytes(), crowdedServerMegabytes);
  std::cout << "A read takes " << alone << " ms alone and " << crowded << " ms beside 500 connections; peak "
            << peakMegabytes() << " MB\n";
}

TEST_P(Connections, ATrickledHeadIsDroppedButAnIdleConnectionStays) {
  serve(GetParam(), {"head_timeout_s=1"});
  Peer idle = keptAlive();
  EXPECT_TRUE(keptAlive().send("GET /").trickleUntilDropped("a", dripPause));
  EXPECT_THAT(idle.send(health).receiveThrough("}"), StartsWith("HTTP/1.1 200"));
}

TEST_P(Connections, ATrickledBodyIsRefusedAndASlowOneTaken) {
  serve(GetParam(), {"head_timeout_s=1", "connection_timeout_s=1"});
  addBolt();
  Peer trickled = startUpload(10'000);
  EXPECT_TRUE(trickled.trickleUntilDropped("a", dripPause));
  EXPECT_THAT(trickled.receiveAll(), AllOf(StartsWith("HTTP/1.1 400"), HasSubstr("cut off")));
  EXPECT_THAT(ask("GET", content), EndsWith("M8"));

  Peer slow = startUpload(12'000);
  for (int piece = 0; piece < 12; ++piece) {
    std::this_thread::sleep_for(dripPause / 2);
    slow.send(std::string(1000, 'b'));
  }
  EXPECT_THAT(slow.receiveThrough("}"), StartsWith("HTTP/1.1 200"));
}

TEST_P(Connections, PastCapacityEveryoneIsToldToRetry) {
  serve(GetParam(), {"max_connections=1"});
  Peer first = keptAlive();
  // More than there are threads for turning away, and none of them says a word or leaves.
  std::vector<Peer> silent;
  silent.reserve(200);
  for (int count = 0; count < 200; ++count) silent.emplace_back("http://127.0.0.1:" + port());
  // With this much unread, a plain close would be a reset.
  const std::string body(8 << 20, 'x');
  EXPECT_THAT(connect().send(head("PUT", content, "Content-Length: 8388608\r\n")).send(body).receiveAll(),
              AllOf(StartsWith("HTTP/1.1 503"), HasSubstr("Retry-After: 1\r\n"), HasSubstr("overloaded")));
  EXPECT_THAT(first.send(health).receiveThrough("}"), StartsWith("HTTP/1.1 200"));
}

TEST_P(Connections, TheClientWaitsForABusyServerAndSaysSo) {
  serve(GetParam(), {"max_connections=1"});
  std::optional<Peer> first = keptAlive();
  Invocation whoami = admin().invocation({"whoami"});
  whoami.words.insert(whoami.words.begin(), {"/bin/sh", "-c", R"(exec "$0" "$@" 2>&1)"});
  Process client(whoami);
  EXPECT_EQ(client.awaitLine("The server is busy. "), "Trying again in 1 s (1 of 3).");
  first.reset();
  EXPECT_THAT(client.wait().out, HasSubstr("Signed in"));
}

TEST_P(Connections, SigtermLetsAnUploadFinishAndEndsTheRest) {
  serve(GetParam(), {"drain_s=600"});
  addBolt();
  Peer idle = keptAlive();
  Peer stream = connect();
  stream.send(head("GET", "/v1/projects/pump/events", "Accept: text/event-stream\r\n"))
      .receiveThrough("\r\n\r\n");
  Peer upload = startUpload(8);
  upload.send("M10 ");

  ::kill(server->pid(), SIGTERM);
  EXPECT_EQ(idle.receiveAll(), "");
  EXPECT_THAT(stream.receiveAll(), EndsWith("0\r\n\r\n"));
  EXPECT_ANY_THROW(connect());
  EXPECT_THAT(upload.send("long").receiveAll(),
              AllOf(StartsWith("HTTP/1.1 200"), HasSubstr("Connection: close")));
  EXPECT_EQ(server->stop().exitCode, 0);
  server->start();
  EXPECT_THAT(ask("GET", content), EndsWith("M10 long"));
}

TEST_P(Connections, SigtermWaitsForAStalledUploadOnlySoLong) {
  serve(GetParam(), {"drain_s=1", "connection_timeout_s=3600"});
  addBolt();
  Peer upload = startUpload(8);
  upload.send("M10 ");
  EXPECT_EQ(server->stop().exitCode, 0);
  server->start();
  EXPECT_THAT(ask("GET", content), EndsWith("M8"));
}

}  // namespace
}  // namespace tranca::test
