#include "tranca/api/http/connection.hpp"

#include "tranca/api/http/tls_identity.hpp"
#include "tranca/api/http/tls_session.hpp"
#include "tranca/api/http/wire.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

constexpr std::size_t receiveBufferBytes = 16 << 10;

}  // namespace

Connection::Connection(Wire& wire) : wire_(wire), buffer_(receiveBufferBytes) {}

Connection::~Connection() = default;

void Connection::startTls(TlsIdentity& identity) {
  wire_.expectHead();
  const auto first = wire_.peek();
  if (!first) throw ConnectionLost("the client sent nothing");
  if (*first != tlsHandshakeByte) {
    refuse(ErrorCode::invalidRequest,
           "This port speaks HTTPS, and the request came in plain HTTP. Begin the address with https://.");
  }
  tls_ = std::make_unique<TlsSession>(wire_, *identity.context());
  if (!tls_->shakeHands()) throw ConnectionLost("the TLS handshake failed");
}

bool Connection::awaitHead() {
  wire_.expectHead();
  if (!fill()) return false;
  wire_.beginHead();
  if (unread_.front() == tlsHandshakeByte) {
    refuse(ErrorCode::invalidRequest, "This port speaks plain HTTP. Begin the address with http://.");
  }
  return true;
}

void Connection::endHead() { wire_.expectBody(); }

std::size_t Connection::receive(std::span<char> into) {
  return tls_ ? tls_->receive(into) : wire_.receive(into);
}

bool Connection::fill() {
  if (unread_.empty()) unread_ = {buffer_.data(), receive(buffer_)};
  return !unread_.empty();
}

std::size_t Connection::read(std::span<char> into) {
  if (unread_.empty() && into.size() >= buffer_.size()) return receive(into);
  if (!fill()) return 0;
  const std::size_t count = unread_.copy(into.data(), into.size());
  unread_.remove_prefix(count);
  return count;
}

std::optional<std::string> Connection::readLine(std::size_t maxBytes) {
  std::string line;
  while (fill()) {
    const std::size_t end = unread_.find('\n');
    line += unread_.substr(0, end);
    unread_.remove_prefix(end == std::string_view::npos ? unread_.size() : end + 1);
    if (line.size() > maxBytes) {
      refuse(ErrorCode::tooLarge, "The request's address or headers are too long. Send shorter ones.");
    }
    if (end == std::string_view::npos) continue;
    if (line.ends_with('\r')) line.pop_back();
    return line;
  }
  return std::nullopt;
}

void Connection::write(std::string_view bytes) {
  if (!(tls_ ? tls_->send(bytes) : wire_.send(bytes))) throw ConnectionLost("the client stopped reading");
}

bool Connection::peerClosed() const { return wire_.peerClosed(); }

std::string Connection::peerAddress() const { return wire_.peerAddress(); }

bool Connection::draining() const { return wire_.draining(); }

void Connection::finish() {
  if (tls_) tls_->finish();
  wire_.linger();
}

}  // namespace tranca::api
