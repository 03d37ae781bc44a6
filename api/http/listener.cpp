#include "tranca/api/http/listener.hpp"

#include <Poco/Exception.h>
#include <Poco/Net/ServerSocket.h>
#include <Poco/Net/StreamSocket.h>
#include <sys/socket.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

#include "tranca/api/http/tls_identity.hpp"
#include "tranca/service/log.hpp"

namespace tranca::api {
namespace {

constexpr int listenBacklog = 1024;
// Telling a client to come back can take a TLS handshake, so that has a thread too.
constexpr std::size_t maxTurnedAway = 128;
constexpr std::chrono::milliseconds pauseAfterFailedAccept{50};
constexpr std::chrono::milliseconds drainCheckInterval{20};

std::unique_ptr<TlsIdentity> identityOf(const ListenOptions& options) {
  if (options.tlsCertificate.empty() && options.tlsKey.empty()) return nullptr;
  return std::make_unique<TlsIdentity>(options.tlsCertificate, options.tlsKey);
}

Poco::Net::ServerSocket listenOn(const std::string& address, bool anywhere) {
  try {
    const Poco::Net::SocketAddress resolved(address);
    if (!anywhere && !resolved.host().isLoopback()) {
      refuse(ErrorCode::invalidRequest,
             "On {}, plain HTTP would carry passwords, tokens and designs over the network in clear. Set "
             "`tls_certificate` and `tls_key`, or `allow_plain_http = true` if something else protects them.",
             address);
    }
    Poco::Net::ServerSocket socket;
    // With port reuse, a second server would bind without error and take half of the connections.
    socket.bind(resolved, /*reuseAddress=*/true, /*reusePort=*/false);
    socket.listen(listenBacklog);
    return socket;
  } catch (const Poco::Exception& failure) {
    refuse(ErrorCode::invalidRequest, "Cannot listen on {} ({}). Choose another HOST:PORT with --listen.",
           address, failure.displayText());
  }
}

void rejectConnection(Connection& connection, Responder& responder, const Error& error) {
  Exchange exchange(connection, Request{});
  responder.reject(exchange, error);
  connection.finish();
}

// True if the connection can carry another request.
bool serveRequest(Connection& connection, Responder& responder) {
  std::optional<Request> request;
  try {
    request = readRequest(connection);
  } catch (const Error& error) {
    rejectConnection(connection, responder, error);
  }
  if (!request) return false;
  Exchange exchange(connection, std::move(*request));
  responder.respond(exchange);
  if (exchange.finished() && !exchange.reusable()) connection.finish();
  return exchange.reusable();
}

}  // namespace

class Listener::Acceptor {
 public:
  Acceptor(const ListenOptions& options, Responder& responder)
      : options_(options),
        responder_(responder),
        identity_(identityOf(options)),
        socket_(listenOn(options.address, identity_ || options.allowPlainHttp)),
        thread_([this] { acceptAll(); }) {}

  ~Acceptor() {
    stopping_ = true;
    ::shutdown(socket_.impl()->sockfd(), SHUT_RDWR);
    thread_.join();
    const auto deadline = std::chrono::steady_clock::now() + options_.drainTime;
    std::unique_lock lock(mutex_);
    do {
      const bool late = std::chrono::steady_clock::now() >= deadline;
      for (Client& client : turnedAway_) client.wire.cut();
      for (Client& client : open_) late ? client.wire.cut() : client.wire.drain();
    } while (
        !closing_.wait_for(lock, drainCheckInterval, [&] { return open_.empty() && turnedAway_.empty(); }));
  }

  std::string address() const { return socket_.address().toString(); }
  bool encrypts() const { return identity_ != nullptr; }

  std::size_t openConnections() {
    const std::scoped_lock lock(mutex_);
    return open_.size();
  }

 private:
  struct Client {
    Client(const Poco::Net::StreamSocket& accepted, TimeLimits limits)
        : socket(accepted), wire(socket.impl()->sockfd(), limits) {}

    Poco::Net::StreamSocket socket;
    Wire wire;
    std::jthread thread;
  };
  using Clients = std::list<Client>;

  void acceptAll() {
    while (!stopping_) {
      try {
        admit(socket_.acceptConnection());
      } catch (const std::exception& failure) {
        if (stopping_) return;
        service::logFailure("accepting a connection", failure);
        std::this_thread::sleep_for(pauseAfterFailedAccept);
      }
    }
  }

  void admit(const Poco::Net::StreamSocket& socket) {
    // It joins its list only once its thread has started, which can fail.
    Clients one;
    one.emplace_back(socket, options_.limits);
    std::unique_lock lock(mutex_);
    closed_.clear();
    Clients* list = open_.size() < options_.maxConnections ? &open_ : &turnedAway_;
    if (list == &turnedAway_ && turnedAway_.size() >= maxTurnedAway) dropOneTurnedAway(lock);
    one.front().thread = std::jthread([this, list, client = one.begin()] { serve(*list, client); });
    list->splice(list->end(), one);
  }

  // By choice one that has its answer or says nothing. The wait is for its thread, never for a client.
  void dropOneTurnedAway(std::unique_lock<std::mutex>& lock) {
    const auto idle = std::ranges::find_if(turnedAway_, [](const Client& each) { return each.wire.idle(); });
    (idle == turnedAway_.end() ? turnedAway_.front() : *idle).wire.cut();
    closing_.wait(lock, [this] { return turnedAway_.size() < maxTurnedAway; });
  }

  void converse(Wire& wire, bool admitted) {
    Connection connection(wire);
    try {
      if (identity_) connection.startTls(*identity_);
      if (!admitted) refuse(ErrorCode::overloaded, "The server has too many connections. Try again shortly.");
    } catch (const Error& error) {
      rejectConnection(connection, responder_, error);
      return;
    }
    while (serveRequest(connection, responder_)) continue;
  }

  void serve(Clients& list, Clients::iterator client) {
    try {
      converse(client->wire, &list == &open_);
    } catch (const ConnectionLost&) {
      // Clients may leave whenever they like.
    } catch (const std::exception& failure) {
      service::logFailure("serving a connection", failure);
    }
    const std::scoped_lock lock(mutex_);
    client->socket.close();
    closed_.splice(closed_.end(), list, client);
    closing_.notify_all();
  }

  ListenOptions options_;
  Responder& responder_;
  std::unique_ptr<TlsIdentity> identity_;  ///< Null for plain HTTP.
  Poco::Net::ServerSocket socket_;
  std::atomic<bool> stopping_ = false;
  std::mutex mutex_;
  std::condition_variable closing_;
  Clients open_;
  Clients turnedAway_;
  Clients closed_;  ///< Still to be joined.
  std::thread thread_;
};

Listener::Listener(const ListenOptions& options, Responder& responder)
    : acceptor_(std::make_unique<Acceptor>(options, responder)) {}

Listener::~Listener() = default;

std::string Listener::address() const { return acceptor_->address(); }

std::string Listener::url() const { return (acceptor_->encrypts() ? "https://" : "http://") + address(); }

std::size_t Listener::openConnections() const { return acceptor_->openConnections(); }

}  // namespace tranca::api
