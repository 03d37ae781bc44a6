#pragma once

#include <openssl/types.h>

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

#include "tranca/api/http/wire.hpp"

namespace tranca::api {

/// The first byte of every TLS connection, and of no HTTP request.
inline constexpr char tlsHandshakeByte = 0x16;

/// The server's side of TLS, on a Wire and within its time limits. For one thread.
class TlsSession {
 public:
  TlsSession(Wire& wire, SSL_CTX& context);

  /// False if the client leaves, takes too long, or shares no version or cipher with the server.
  bool shakeHands();
  /// As Wire's.
  std::size_t receive(std::span<char> into);
  bool send(std::string_view bytes);
  /// Tells the client that the output is whole. Without it, the end of the connection reads as a cut.
  void finish();

 private:
  bool survived(int result);

  std::unique_ptr<SSL, void (*)(SSL*)> ssl_;
  bool failed_ = false;
};

}  // namespace tranca::api
