#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "tranca/client/remote/credentials.hpp"
#include "tranca/client/remote/route.hpp"

namespace tranca::client {

using ByteSink = std::function<void(std::string_view)>;

struct Request {
  std::string method;
  Route route;
  std::string idempotencyKey;  ///< Empty for none.
  std::string contentType;     ///< Empty for no body.
  std::uint64_t length = 0;
  /// Writes exactly `length` bytes. Called once for each attempt.
  std::function<void(const ByteSink&)> writeBody;
};

/// `brief` is for news that a command can do without: short time limits, and no second attempt.
enum class Patience { full, brief };

/// Warns, once in a run, if secrets for this address would cross a network unencrypted.
void warnIfInClear(const Address& address);

/// One HTTP or HTTPS connection, opened when needed and kept alive. It follows no redirects, since they
/// would take the token elsewhere. Calls throw `unreachable` when the network fails, and `untrusted`
/// for a server whose certificate does not prove its name.
class Connection {
 public:
  Connection(Credentials credentials, Patience patience);
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection();

  const Address& address() const { return credentials_.server; }
  const Credentials& credentials() const { return credentials_; }
  Patience patience() const { return patience_; }

  /// Sends a request and returns the answer's status. If the body of the last answer was not read to its
  /// end, a new connection is made.
  int send(const Request& request);
  /// How long the last answer asked to wait, if that was a 503.
  std::optional<std::chrono::seconds> busyFor() const { return busyFor_; }
  /// The next bytes of the answer's body, read into `buffer`; none at its end. A chunked body that was cut
  /// off can look complete, so its format must show where it ends.
  std::string_view read(std::span<char> buffer);
  /// Throws `unreachable`.
  [[noreturn]] void lost(std::string_view cause) const;

 private:
  struct Link;

  Credentials credentials_;
  Patience patience_;
  std::unique_ptr<Link> link_;
  std::optional<std::chrono::seconds> busyFor_;
};

}  // namespace tranca::client
