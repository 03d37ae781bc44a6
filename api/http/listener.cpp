#include "tranca/api/http/listener.hpp"

#include <Poco/Exception.h>
#include <Poco/Net/ServerSocket.h>
#include <Poco/Net/StreamSocket.h>
#include <sys/socket.h>

#include <atomic>
#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

#include "tranca/service/log.hpp"

namespace tranca::api {
namespace {

constexpr int listenBacklog = 1024;
constexpr std::chrono::seconds drainTime{5};
constexpr std::chrono::milliseconds pauseAfterFailedAccept{50};

Poco::Net::ServerSocket listenOn(const std::string& address) {
  try {
    Poco::Net::ServerSocket socket;
    // With port reuse, a second server would bind without error and take half of the connections.
    socket.bind(Poco::Net::SocketAddress(address), /*reuseAddress=*/true, /*reusePort=*/false);
    socket.listen(listenBacklog);
    return socket;
  } catch (const Poco::Exception& failure) {
    refuse(ErrorCode::invalidRequest, "Cannot listen on {} ({}). Choose another HOST:PORT with --listen.",
           address, failure.displayText());
  }
}

// Wakes whichever thread is blocked on the socket.
void interrupt(const Poco::Net::Socket& socket, int direction) {
  ::shutdown(socket.impl()->sockfd(), direction);
}

void rejectConnection(Connection& connection, Responder& responder, const Error& error) {
  Exchange exchange(connection, Request{});
  responder.reject(exchange, error);
}

// True if the connection can carry another request.
bool serveRequest(Connection& connection, Responder& responder) {
  std::optional<Request> request;
  try {
    request = readRequest(connection);
  } catch (const Error& error) {
    rejectConnection(connection, responder, error);
    connection.linger();
  }
  if (!request) return false;
  Exchange exchange(connection, std::move(*request));
  responder.respond(exchange);
  if (exchange.finished() && !exchange.reusable()) connection.linger();
  return exchange.reusable();
}

}  // namespace

class Listener::Acceptor {
 public:
  Acceptor(const ListenOptions& options, Responder& responder)
      : options_(options),
        responder_(responder),
        socket_(listenOn(options.address)),
        thread_([this] { acceptAll(); }) {}

  ~Acceptor() {
    stopping_ = true;
    interrupt(socket_, SHUT_RDWR);
    thread_.join();
    std::unique_lock lock(mutex_);
    for (const Client& client : open_) interrupt(client.socket, SHUT_RD);
    closing_.wait_for(lock, drainTime, [this] { return open_.empty(); });
    for (const Client& client : open_) interrupt(client.socket, SHUT_RDWR);
    closing_.wait(lock, [this] { return open_.empty(); });
  }

  std::string address() const { return socket_.address().toString(); }

  std::size_t openConnections() {
    const std::scoped_lock lock(mutex_);
    return open_.size();
  }

 private:
  struct Client {
    Poco::Net::StreamSocket socket;
    std::jthread thread;
  };

  void acceptAll() {
    while (!stopping_) {
      try {
        Poco::Net::StreamSocket socket = socket_.acceptConnection();
        if (!admit(socket)) turnAway(socket);
      } catch (const std::exception& failure) {
        if (stopping_) return;
        service::logFailure("accepting a connection", failure);
        std::this_thread::sleep_for(pauseAfterFailedAccept);
      }
    }
  }

  bool admit(const Poco::Net::StreamSocket& socket) {
    const std::scoped_lock lock(mutex_);
    closed_.clear();
    if (open_.size() >= options_.maxConnections) return false;
    // It joins open_ only once its thread has started, which can fail.
    std::list<Client> one(1);
    one.front().socket = socket;
    one.front().thread = std::jthread([this, client = one.begin()] { serve(client); });
    open_.splice(open_.end(), one);
    return true;
  }

  void turnAway(Poco::Net::StreamSocket& socket) {
    Connection connection(socket, options_.timeout);
    rejectConnection(connection, responder_,
                     {ErrorCode::overloaded, "The server has too many connections. Try again shortly."});
  }

  void serve(std::list<Client>::iterator client) {
    try {
      Connection connection(client->socket, options_.timeout);
      while (!stopping_ && serveRequest(connection, responder_)) continue;
    } catch (const ConnectionLost&) {
      // Clients may leave whenever they like.
    } catch (const std::exception& failure) {
      service::logFailure("serving a connection", failure);
    }
    const std::scoped_lock lock(mutex_);
    client->socket.close();
    closed_.splice(closed_.end(), open_, client);
    closing_.notify_all();
  }

  ListenOptions options_;
  Responder& responder_;
  Poco::Net::ServerSocket socket_;
  std::atomic<bool> stopping_ = false;
  std::mutex mutex_;
  std::condition_variable closing_;
  std::list<Client> open_;
  std::list<Client> closed_;  ///< Still to be joined.
  std::thread thread_;
};

Listener::Listener(const ListenOptions& options, Responder& responder)
    : acceptor_(std::make_unique<Acceptor>(options, responder)) {}

Listener::~Listener() = default;

std::string Listener::address() const { return acceptor_->address(); }

std::size_t Listener::openConnections() const { return acceptor_->openConnections(); }

}  // namespace tranca::api
