#include "tranca/client/remote/connection.hpp"

#include <Poco/Buffer.h>
#include <Poco/Net/HTTPClientSession.h>
#include <Poco/Net/HTTPRequest.h>
#include <Poco/Net/HTTPResponse.h>
#include <Poco/NumberParser.h>

#include <algorithm>
#include <atomic>
#include <istream>
#include <optional>

#include "tranca/client/failure.hpp"
#include "tranca/client/output/report.hpp"
#include "tranca/client/remote/trust.hpp"

namespace tranca::client {
namespace {

namespace net = Poco::Net;

constexpr std::size_t mostPerCall = std::size_t{1} << 20U;

std::unique_ptr<net::HTTPClientSession> openSession(const Address& address, const Trust* trust,
                                                    Patience patience) {
  auto session = trust ? trust->openSession()
                       : std::make_unique<net::HTTPClientSession>(address.bareHost(), address.port);
  const Poco::Timespan toConnect(patience == Patience::brief ? 2 : 15, 0);
  // A large check-in is answered only when it is durable.
  const Poco::Timespan ofSilence(patience == Patience::brief ? 5 : 600, 0);
  session->setTimeout(toConnect, ofSilence, ofSilence);
  session->setKeepAlive(true);
  return session;
}

void sendHead(net::HTTPClientSession& session, const Request& request, const Credentials& credentials) {
  net::HTTPRequest head(request.method, credentials.server.prefix + request.route.text(),
                        net::HTTPMessage::HTTP_1_1);
  head.set("User-Agent", "tranca/" TRANCA_VERSION);
  if (!credentials.token.empty()) head.set("Authorization", "Bearer " + credentials.token);
  if (!credentials.lineage.empty()) head.set("X-Tranca-Lineage", credentials.lineage);
  if (!request.idempotencyKey.empty()) head.set("Idempotency-Key", request.idempotencyKey);
  if (!request.contentType.empty()) head.setContentType(request.contentType);
  head.setContentLength64(static_cast<Poco::Int64>(request.length));
  session.sendRequest(head).flush();
}

/// Straight to the socket: Poco's stream would make a system call for every 4 kB.
void sendBytes(net::StreamSocket& socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const int sent = socket.sendBytes(bytes.data(), static_cast<int>(std::min(bytes.size(), mostPerCall)));
    if (sent <= 0) throw Poco::IOException("the connection was closed");
    bytes.remove_prefix(static_cast<std::size_t>(sent));
  }
}

/// False if the server stopped listening, as it may when it refuses early: its answer can still be read.
bool sendBody(net::HTTPClientSession& session, const Request& request) {
  try {
    if (request.writeBody)
      request.writeBody([&](std::string_view bytes) { sendBytes(session.socket(), bytes); });
    return true;
  } catch (const Poco::IOException&) {
    return false;
  }
}

std::optional<std::chrono::seconds> waitAskedBy(const net::HTTPResponse& head) {
  if (head.getStatus() != net::HTTPResponse::HTTP_SERVICE_UNAVAILABLE) return std::nullopt;
  unsigned seconds = 0;
  return std::chrono::seconds(
      Poco::NumberParser::tryParseUnsigned(head.get("Retry-After", "1"), seconds) ? seconds : 1);
}

}  // namespace

void warnIfInClear(const Address& address) {
  static std::atomic<bool> warned = false;
  if (address.secure || address.isLoopback() || environment("TRANCA_ALLOW_PLAIN_HTTP") == "true" ||
      warned.exchange(true))
    return;
  note(
      "Warning: {} is not encrypted, so others on the network can read your password or token. Use "
      "https://, or set TRANCA_ALLOW_PLAIN_HTTP=true if the network is safe.",
      address.url());
}

struct Connection::Link {
  Link(const Credentials& credentials, Patience patience)
      : trust(credentials.server.secure ? std::make_unique<Trust>(credentials) : nullptr),
        session(openSession(credentials.server, trust.get(), patience)) {}

  // Both give nothing for a body that was cut off.

  std::optional<std::size_t> readUnstated(std::span<char> buffer) const {
    body->read(buffer.data(), static_cast<std::streamsize>(buffer.size()));
    return body->bad() ? std::nullopt : std::optional(static_cast<std::size_t>(body->gcount()));
  }

  /// Straight from the socket, for the reason that sendBytes() has.
  std::optional<std::size_t> readStated(std::span<char> buffer) {
    const std::size_t most = std::min({buffer.size(), *unread, mostPerCall});
    if (most == 0) return 0;
    std::size_t count = early.copy(buffer.data(), most);
    early.erase(0, count);
    try {
      if (count == 0)
        count = static_cast<std::size_t>(
            std::max(session->socket().receiveBytes(buffer.data(), static_cast<int>(most)), 0));
    } catch (const Poco::Exception&) {
      return std::nullopt;
    }
    *unread -= count;
    return count == 0 ? std::nullopt : std::optional(count);
  }

  void expectBody(const net::HTTPResponse& head) {
    unread.reset();
    if (!head.hasContentLength() || head.getChunkedTransferEncoding()) return;
    unread = static_cast<std::size_t>(head.getContentLength64());
    Poco::Buffer<char> withTheHead(0);
    session->drainBuffer(withTheHead);
    early.assign(withTheHead.begin(), withTheHead.size());
  }

  std::unique_ptr<Trust> trust;  ///< Null for plain HTTP.
  std::unique_ptr<net::HTTPClientSession> session;
  std::istream* body = nullptr;
  std::optional<std::size_t> unread;  ///< Of a body that states its length.
  std::string early;                  ///< What came of such a body together with the head.
  bool sentWhole = false;
  bool reusable = false;
};

Connection::Connection(Credentials credentials, Patience patience)
    : credentials_(std::move(credentials)), patience_(patience) {
  if (!std::ranges::all_of(credentials_.token, [](char c) { return c > ' ' && c < 0x7f; })) {
    refuse(ErrorCode::unauthenticated, "The token contains a space or a character that no token has.");
  }
}

Connection::~Connection() = default;

int Connection::send(const Request& request) {
  busyFor_.reset();
  try {
    if (!link_ || !link_->reusable) {
      warnIfInClear(address());
      link_.reset();
      link_ = std::make_unique<Link>(credentials_, patience_);
    }
    link_->reusable = false;
    sendHead(*link_->session, request, credentials_);
    link_->sentWhole = sendBody(*link_->session, request);
    net::HTTPResponse head;
    link_->body = &link_->session->receiveResponse(head);
    link_->expectBody(head);
    busyFor_ = waitAskedBy(head);
    return head.getStatus();
  } catch (const Poco::Exception& error) {
    if (link_ && link_->trust) link_->trust->explain(error.displayText());
    lost(error.displayText());
  }
}

std::string_view Connection::read(std::span<char> buffer) {
  const auto count = link_->unread ? link_->readStated(buffer) : link_->readUnstated(buffer);
  if (!count) lost("the answer was cut off");
  link_->reusable = count == 0 && link_->sentWhole;
  return {buffer.data(), *count};
}

void Connection::lost(std::string_view cause) const {
  if (link_) link_->reusable = false;
  fail(Fault::unreachable,
       "No answer from {} ({}). Check the address and that the server runs, then try again.{}",
       address().url(), cause,
       credentials_.lineage.empty() ? "" : " If it has moved, run 'tranca relocate URL'.");
}

}  // namespace tranca::client
