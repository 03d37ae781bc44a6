#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace tranca::api {

struct TimeLimits {
  std::chrono::milliseconds silence{};                        ///< In either direction.
  std::chrono::milliseconds head = std::chrono::seconds{20};  ///< For a TLS handshake or a request's head.
};

/// The socket of one client, below TLS, and how long that client may take. To a reader, a reset or a time
/// limit looks like the end of the input. One thread uses it; any may call idle(), drain() and cut().
class Wire {
 public:
  /// The descriptor must stay open for as long as this is used.
  Wire(int descriptor, TimeLimits limits);

  /// At least one byte, or 0 at the end of the input.
  std::size_t receive(std::span<char> into);
  /// The next byte, which stays to be received.
  std::optional<char> peek();
  /// False if the client has gone, or has stopped reading.
  bool send(std::string_view bytes);

  /// Nothing is under way until the next byte comes. That starts the time limit of a head.
  void expectHead();
  /// Starts that limit, unless it runs already: for a head whose first bytes came with the last request.
  void beginHead();
  /// From now on the input may take any time, as long as it keeps up a minimum rate.
  void expectBody();
  /// Ends the output, then drops input for a while. Closing with input unread would reset the connection,
  /// and a client that is still sending would never see its answer.
  void linger();

  /// Whether the client has closed its end. Does not wait.
  bool peerClosed() const;
  /// The client's IP address, also after it has gone.
  const std::string& peerAddress() const { return peerAddress_; }

  /// Whether no request is under way.
  bool idle() const;
  /// Ends the input if no request is under way. Call it again for one that was.
  void drain();
  bool draining() const { return draining_; }
  /// Ends input and output at once.
  void cut() const;

 private:
  using Time = std::chrono::steady_clock;
  enum class Phase { idle, head, body, lingering };

  std::size_t take(std::span<char> into, int flags);
  bool awaitInput();

  int descriptor_;
  std::string peerAddress_;
  TimeLimits limits_;
  std::atomic<Phase> phase_ = Phase::body;
  std::atomic<bool> draining_ = false;
  Time::time_point deadline_;  ///< Of a head, or of lingering.
  Time::duration allowance_;   ///< Of a body: waiting spends it, and bytes earn it back.
  bool ended_ = false;
};

}  // namespace tranca::api
