#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <string>

#include "tranca/api/http/exchange.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {

/// What a Listener calls, from many threads at once.
class Responder {
 public:
  virtual ~Responder() = default;
  /// Answers a request. If it throws, or leaves the response unfinished, the connection is broken off.
  virtual void respond(Exchange& exchange) = 0;
  /// Answers what never became a request: malformed HTTP, or one connection too many.
  virtual void reject(Exchange& exchange, const Error& error) = 0;
};

struct ListenOptions {
  std::string address;  ///< HOST:PORT. Port 0 picks a free one.
  std::size_t maxConnections = 0;
  std::chrono::milliseconds timeout{};  ///< Of silence, in either direction.
};

/// An HTTP/1.1 server with one thread for each connection. It takes Poco's sockets and header parser, but
/// not its HTTPServer, which hides a cut-off request and completes a failed response.
class Listener {
 public:
  /// Serves from now on. Throws `invalid_request` if it cannot listen on the address.
  Listener(const ListenOptions& options, Responder& responder);
  /// Stops accepting and receiving, lets the answers under way finish for a few seconds, and joins.
  ~Listener();

  /// HOST:PORT, with the port that was picked.
  std::string address() const;
  /// How many of `maxConnections` are taken. Any thread may ask.
  std::size_t openConnections() const;

 private:
  class Acceptor;
  std::unique_ptr<Acceptor> acceptor_;
};

}  // namespace tranca::api
