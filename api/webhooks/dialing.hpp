#pragma once

#include <Poco/Net/StreamSocket.h>

#include <chrono>
#include <stop_token>
#include <thread>

#include "tranca/service/webhooks/web_address.hpp"

// Connections to other servers that end on time, whatever the other side does. Poco's own timeouts start anew
// with each byte, and nothing interrupts its look-up of a name.
namespace tranca::api {

struct Patience {
  std::chrono::steady_clock::time_point deadline;
  std::stop_token stop;

  bool over() const { return stop.stop_requested() || std::chrono::steady_clock::now() >= deadline; }
  /// Sleeps until it is over.
  void await() const;
};

/// A blocking socket, connected to one of the host's addresses. Throws std::runtime_error.
Poco::Net::StreamSocket dial(const service::WebAddress& address, const Patience& patience);

/// Shuts a socket down when patience ends, which wakes whoever is blocked on it, or else when it is
/// destroyed.
class Cutoff {
 public:
  Cutoff(const Poco::Net::StreamSocket& socket, const Patience& patience);

 private:
  std::jthread thread_;
};

}  // namespace tranca::api
