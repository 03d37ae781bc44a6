#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace tranca::api {

class TlsIdentity;
class TlsSession;
class Wire;

/// Nothing more can be sent: the peer has gone, or has stopped reading.
class ConnectionLost : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Buffered bytes from and to one client, for one thread. To a reader, a reset or a time limit looks like
/// the end of the input, so every reader must know how much it expects.
class Connection {
 public:
  explicit Connection(Wire& wire);
  ~Connection();

  /// Shakes hands, or throws ConnectionLost. Throws `invalid_request` if the client speaks plain HTTP, in
  /// which it can then be told so.
  void startTls(TlsIdentity& identity);
  bool encrypted() const { return tls_ != nullptr; }

  /// Waits for the first byte of a request, which starts the time limit of its head. False if the input ends
  /// first. Throws `invalid_request` if the client starts TLS instead.
  bool awaitHead();
  /// Lifts that limit.
  void endHead();

  /// At least one byte, or 0 at the end of the input.
  std::size_t read(std::span<char> into);
  /// A line without its ending, or nothing if the input ends first. Throws `too_large` past `maxBytes`.
  std::optional<std::string> readLine(std::size_t maxBytes);
  /// Sends all of `bytes`, or throws ConnectionLost.
  void write(std::string_view bytes);
  /// Whether the client has closed its end. Does not wait.
  bool peerClosed() const;
  /// The client's IP address, or nothing if it has gone.
  std::string peerAddress() const;
  /// Whether the server is stopping, so that the request under way is the last.
  bool draining() const;
  /// Ends the connection after a whole answer, in such a way that the client gets that answer.
  void finish();

 private:
  std::size_t receive(std::span<char> into);
  bool fill();

  Wire& wire_;
  std::unique_ptr<TlsSession> tls_;
  std::vector<char> buffer_;
  std::string_view unread_;
};

}  // namespace tranca::api
