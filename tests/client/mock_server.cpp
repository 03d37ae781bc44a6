#include "client/mock_server.hpp"

#include <Poco/Net/HTTPClientSession.h>
#include <Poco/Net/HTTPRequest.h>
#include <Poco/Net/HTTPResponse.h>
#include <Poco/Net/ServerSocket.h>
#include <Poco/Net/SocketStream.h>
#include <Poco/StreamCopier.h>

#include <thread>

namespace tranca::test {

/// One request on each connection, and one connection at a time.
class MockServer::Relay {
 public:
  Relay(const std::string& realUrl, std::function<void(Exchange&)> alter)
      : real_(realUrl.substr(realUrl.rfind('/') + 1)),
        alter_(std::move(alter)),
        thread_([this](const std::stop_token& stop) { serve(stop); }) {}

  std::string url() const { return "http://" + listener_.address().toString(); }

 private:
  void serve(const std::stop_token& stop) {
    while (!stop.stop_requested()) {
      if (!listener_.poll(Poco::Timespan(0, 10'000), Poco::Net::Socket::SELECT_READ)) continue;
      try {
        Poco::Net::SocketStream client(listener_.acceptConnection());
        answer(client);
      } catch (const Poco::Exception&) {
        continue;  // The client has gone.
      }
    }
  }

  void answer(std::iostream& client) {
    Poco::Net::HTTPRequest request;
    request.read(client);
    std::string body(static_cast<std::size_t>(request.getContentLength64()), '\0');
    client.read(body.data(), static_cast<std::streamsize>(body.size()));
    Poco::Net::HTTPClientSession real(real_);
    real.sendRequest(request) << body;
    Poco::Net::HTTPResponse response;
    Exchange exchange{.target = request.getURI()};
    Poco::StreamCopier::copyToString(real.receiveResponse(response), exchange.answer);
    exchange.status = response.getStatus();
    alter_(exchange);
    if (exchange.lost) return;
    client << "HTTP/1.1 " << exchange.status
           << " Mock\r\nConnection: close\r\nContent-Length: " << exchange.answer.size() << "\r\n\r\n"
           << exchange.answer << std::flush;
  }

  Poco::Net::SocketAddress real_;
  std::function<void(Exchange&)> alter_;
  Poco::Net::ServerSocket listener_{Poco::Net::SocketAddress("127.0.0.1", 0)};
  std::jthread thread_;
};

MockServer::MockServer(const std::string& realUrl, std::function<void(Exchange&)> alter)
    : relay_(std::make_unique<Relay>(realUrl, std::move(alter))) {}

MockServer::~MockServer() = default;

std::string MockServer::url() const { return relay_->url(); }

}  // namespace tranca::test
