#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace Poco::Net {
class StreamSocket;
}

namespace tranca::api {

/// Nothing more can be sent: the peer has gone, or has stopped reading.
class ConnectionLost : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Buffered bytes from and to one client, for one thread. To a reader, a reset or a silence longer than
/// the timeout looks like the end of the input, so every reader must know how much it expects.
class Connection {
 public:
  /// `timeout` limits each wait to receive or to send.
  Connection(Poco::Net::StreamSocket& socket, std::chrono::milliseconds timeout);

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
  /// Ends the output, then drops input for a while. Closing with input unread would reset the connection,
  /// and a client that is still sending would never see its answer.
  void linger();

 private:
  std::size_t receive(std::span<char> into);
  bool fill();

  Poco::Net::StreamSocket& socket_;
  std::vector<char> buffer_;
  std::string_view unread_;
  bool ended_ = false;
};

}  // namespace tranca::api
