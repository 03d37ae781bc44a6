#include "tranca/api/http/connection.hpp"

#include <Poco/Exception.h>
#include <Poco/Net/StreamSocket.h>
#include <poll.h>

#include <algorithm>

#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

constexpr std::size_t receiveBufferBytes = 16 << 10;
constexpr std::size_t maxTransferBytes = 1 << 30;
constexpr std::chrono::seconds lingerTime{30};

int transferSize(std::size_t wanted) { return static_cast<int>(std::min(wanted, maxTransferBytes)); }

}  // namespace

Connection::Connection(Poco::Net::StreamSocket& socket, std::chrono::milliseconds timeout)
    : socket_(socket), buffer_(receiveBufferBytes) {
  const Poco::Timespan limit(std::chrono::microseconds(timeout).count());
  socket_.setNoDelay(true);
  socket_.setReceiveTimeout(limit);
  socket_.setSendTimeout(limit);
}

std::size_t Connection::receive(std::span<char> into) {
  if (ended_) return 0;
  try {
    const int count = socket_.receiveBytes(into.data(), transferSize(into.size()));
    ended_ = count <= 0;
    return ended_ ? 0 : static_cast<std::size_t>(count);
  } catch (const Poco::Exception&) {
    ended_ = true;
    return 0;
  }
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
  try {
    while (!bytes.empty()) {
      const int count = socket_.sendBytes(bytes.data(), transferSize(bytes.size()));
      if (count <= 0) throw ConnectionLost("the client stopped reading");
      bytes.remove_prefix(static_cast<std::size_t>(count));
    }
  } catch (const Poco::Exception& failure) {
    throw ConnectionLost(failure.displayText());
  }
}

bool Connection::peerClosed() const {
  pollfd watched{.fd = socket_.impl()->sockfd(), .events = POLLRDHUP};
  return ::poll(&watched, 1, 0) > 0;
}

std::string Connection::peerAddress() const {
  try {
    return socket_.peerAddress().host().toString();
  } catch (const Poco::Exception&) {
    return {};
  }
}

void Connection::linger() {
  try {
    socket_.shutdownSend();
  } catch (const Poco::Exception&) {
    return;
  }
  const auto deadline = std::chrono::steady_clock::now() + lingerTime;
  while (receive(buffer_) > 0 && std::chrono::steady_clock::now() < deadline) continue;
}

}  // namespace tranca::api
