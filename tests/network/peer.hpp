#pragma once

#include <Poco/Net/StreamSocket.h>
#include <openssl/types.h>

#include <chrono>
#include <memory>
#include <string>
#include <string_view>

namespace tranca::test {

/// One connection to a server of the test, with TLS if the URL says so. It checks no certificate.
class Peer {
 public:
  /// `tlsVersion` is the only one to offer, if it is not 0. Throws with OpenSSL's reason if TLS fails.
  explicit Peer(const std::string& url, int tlsVersion = 0);

  /// Throws unless all of it is taken.
  Peer& send(std::string_view bytes);
  /// What arrives up to and including `mark`, or else until the connection ends. Throws on a reset.
  std::string receiveThrough(std::string_view mark);
  std::string receiveAll() { return receiveThrough({}); }
  /// Sends `piece` every `pause` until the server closes its end. False if a minute is not enough.
  bool trickleUntilDropped(std::string_view piece, std::chrono::milliseconds pause);
  long certificateSerial() const;

 private:
  Poco::Net::StreamSocket socket_;
  std::shared_ptr<SSL> tls_;
  std::string received_;
};

}  // namespace tranca::test
