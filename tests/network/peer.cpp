#include "network/peer.hpp"

#include <fcntl.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <poll.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <stdexcept>

namespace tranca::test {

Peer::Peer(const std::string& url, int tlsVersion)
    : socket_(Poco::Net::SocketAddress(url.substr(url.rfind('/') + 1))) {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  ::fcntl(socket_.impl()->sockfd(), F_SETFD, FD_CLOEXEC);  // Or a program that the test starts keeps it open.
  socket_.setNoDelay(true);
  // Below the server's own limit on silence, so that a test cannot pass by waiting for that.
  socket_.setReceiveTimeout({90, 0});
  if (!url.starts_with("https://")) return;
  static const std::shared_ptr<SSL_CTX> context(SSL_CTX_new(TLS_client_method()), SSL_CTX_free);
  tls_ = {SSL_new(context.get()), SSL_free};
  SSL_set_security_level(tls_.get(), 0);
  SSL_set_min_proto_version(tls_.get(), tlsVersion);
  SSL_set_max_proto_version(tls_.get(), tlsVersion);
  SSL_set_fd(tls_.get(), socket_.impl()->sockfd());
  ERR_clear_error();
  if (SSL_connect(tls_.get()) == 1) return;
  const char* reason = ERR_reason_error_string(ERR_get_error());
  throw std::runtime_error(reason == nullptr ? "the handshake was cut off" : reason);
}

Peer& Peer::send(std::string_view bytes) {
  const int size = static_cast<int>(bytes.size());
  const int sent = tls_ ? SSL_write(tls_.get(), bytes.data(), size) : socket_.sendBytes(bytes.data(), size);
  if (sent != size) throw std::runtime_error("the server stopped reading");
  return *this;
}

std::string Peer::receiveThrough(std::string_view mark) {
  const auto found = [&] { return mark.empty() ? std::string::npos : received_.find(mark); };
  std::array<char, 65536> piece{};
  while (found() == std::string::npos) {
    errno = 0;
    const int count = tls_ ? SSL_read(tls_.get(), piece.data(), piece.size())
                           : socket_.receiveBytes(piece.data(), piece.size());
    if (count <= 0 && (errno == ECONNRESET || errno == EAGAIN)) throw std::runtime_error("reset, or silent");
    if (count <= 0) break;
    received_.append(piece.data(), count);
  }
  const std::size_t size = found() == std::string::npos ? received_.size() : found() + mark.size();
  std::string through = received_.substr(0, size);
  received_.erase(0, size);
  return through;
}

bool Peer::trickleUntilDropped(std::string_view piece, std::chrono::milliseconds pause) {
  pollfd watched{.fd = socket_.impl()->sockfd(), .events = POLLRDHUP};
  for (auto left = std::chrono::minutes{1} / pause; left > 0; --left) {
    if (::poll(&watched, 1, static_cast<int>(pause.count())) > 0) return true;
    send(piece);
  }
  return false;
}

long Peer::certificateSerial() const {
  return ASN1_INTEGER_get(X509_get0_serialNumber(SSL_get0_peer_certificate(tls_.get())));
}

}  // namespace tranca::test
