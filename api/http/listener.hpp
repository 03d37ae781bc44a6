#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>

#include "tranca/api/http/exchange.hpp"
#include "tranca/api/http/wire.hpp"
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
  TimeLimits limits;
  std::chrono::milliseconds drainTime{};
  std::filesystem::path tlsCertificate;  ///< Both are empty for plain HTTP.
  std::filesystem::path tlsKey;
  bool allowPlainHttp = false;  ///< On an address other than loopback.
};

/// An HTTP/1.1 server with one thread for each connection. It takes Poco's header parser, but
/// not its HTTPServer, which hides a cut-off request and completes a failed response.
class Listener {
 public:
  /// Serves from now on. Throws `invalid_request` if it cannot or may not listen on the address, or
  /// cannot use the certificate.
  Listener(const ListenOptions& options, Responder& responder);
  /// Stops accepting, closes idle connections, gives the requests under way `drainTime` to finish, and joins.
  ~Listener();

  /// HOST:PORT, with the port that was picked.
  std::string address() const;
  /// The same after http:// or https://.
  std::string url() const;
  /// How many of `maxConnections` are taken. Any thread may ask.
  std::size_t openConnections() const;

 private:
  class Acceptor;
  std::unique_ptr<Acceptor> acceptor_;
};

}  // namespace tranca::api
