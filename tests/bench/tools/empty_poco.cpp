// A Poco HTTP server on a free port of loopback, whose handler does nothing.

#include <Poco/Net/HTTPRequestHandler.h>
#include <Poco/Net/HTTPRequestHandlerFactory.h>
#include <Poco/Net/HTTPServer.h>
#include <Poco/Net/HTTPServerResponse.h>
#include <Poco/Net/ServerSocket.h>
#include <Poco/ThreadPool.h>
#include <unistd.h>

namespace {

class EmptyHandler final : public Poco::Net::HTTPRequestHandler {
 public:
  void handleRequest(Poco::Net::HTTPServerRequest& /*request*/,
                     Poco::Net::HTTPServerResponse& response) override {
    response.setContentLength(0);
    response.send();
  }
};

class EmptyHandlers final : public Poco::Net::HTTPRequestHandlerFactory {
 public:
  Poco::Net::HTTPRequestHandler* createRequestHandler(
      const Poco::Net::HTTPServerRequest& /*request*/) override {
    return new EmptyHandler;
  }
};

}  // namespace

int main() {
  // Each connection holds a thread, and the default pool has too few.
  constexpr int threads = 128;
  Poco::ThreadPool pool(threads, threads);
  Poco::Net::HTTPServerParams::Ptr settings = new Poco::Net::HTTPServerParams;
  settings->setMaxThreads(threads);
  Poco::Net::HTTPServer server(new EmptyHandlers, pool,
                               Poco::Net::ServerSocket(Poco::Net::SocketAddress("127.0.0.1:0")), settings);
  server.start();
  pause();
}
