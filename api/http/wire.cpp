#include "tranca/api/http/wire.hpp"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace tranca::api {
namespace {

constexpr std::chrono::seconds lingerTime{30};
// 500 bytes a second, far below any line that people work over.
constexpr std::chrono::milliseconds earnedByEachByte{2};

bool pollOne(int descriptor, short events, std::chrono::milliseconds patience) {
  pollfd watched{.fd = descriptor, .events = events, .revents = 0};
  const int ready = ::poll(&watched, 1, static_cast<int>(patience.count()));
  return ready > 0 || (ready < 0 && errno == EINTR && patience.count() > 0);
}

std::string peerOf(int descriptor) {
  sockaddr_storage storage{};
  auto* peer = reinterpret_cast<sockaddr*>(&storage);
  socklen_t size = sizeof storage;
  std::array<char, NI_MAXHOST> text{};
  const bool known = ::getpeername(descriptor, peer, &size) == 0 &&
                     ::getnameinfo(peer, size, text.data(), NI_MAXHOST, nullptr, 0, NI_NUMERICHOST) == 0;
  return known ? text.data() : "";
}

}  // namespace

Wire::Wire(int descriptor, TimeLimits limits)
    : descriptor_(descriptor), peerAddress_(peerOf(descriptor)), limits_(limits), allowance_(limits.silence) {
  const int on = 1;
  const timeval silence{.tv_sec = limits.silence.count() / 1000,
                        .tv_usec = limits.silence.count() % 1000 * 1000};
  ::setsockopt(descriptor_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  ::setsockopt(descriptor_, SOL_SOCKET, SO_RCVTIMEO, &silence, sizeof silence);
  ::setsockopt(descriptor_, SOL_SOCKET, SO_SNDTIMEO, &silence, sizeof silence);
}

std::size_t Wire::receive(std::span<char> into) { return take(into, 0); }

std::optional<char> Wire::peek() {
  char next = 0;
  return take({&next, 1}, MSG_PEEK) == 0 ? std::nullopt : std::optional(next);
}

std::size_t Wire::take(std::span<char> into, int flags) {
  const Phase phase = phase_;
  // Between requests the socket's own limit is the right one, so that a small request costs one system call.
  const bool blocking = phase == Phase::idle;
  if (!blocking && phase != Phase::body && Time::now() >= deadline_) ended_ = true;
  while (!ended_) {
    const ssize_t count =
        ::recv(descriptor_, into.data(), into.size(), flags | (blocking ? 0 : MSG_DONTWAIT));
    if (count > 0) {
      beginHead();
      allowance_ = std::min<Time::duration>(limits_.silence, allowance_ + count * earnedByEachByte);
      return static_cast<std::size_t>(count);
    }
    ended_ = count == 0 || (errno != EINTR && (errno != EAGAIN || blocking || !awaitInput()));
  }
  return 0;
}

bool Wire::awaitInput() {
  const auto start = Time::now();
  const auto left =
      phase_ == Phase::body ? allowance_ : std::min<Time::duration>(deadline_ - start, limits_.silence);
  if (left.count() <= 0) return false;
  const bool ready = pollOne(descriptor_, POLLIN, std::chrono::ceil<std::chrono::milliseconds>(left));
  allowance_ -= Time::now() - start;
  return ready;
}

bool Wire::send(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

void Wire::expectHead() { phase_ = Phase::idle; }

void Wire::beginHead() {
  if (phase_ != Phase::idle) return;
  phase_ = Phase::head;
  deadline_ = Time::now() + limits_.head;
}

void Wire::expectBody() {
  phase_ = Phase::body;
  allowance_ = limits_.silence;
}

void Wire::linger() {
  if (::shutdown(descriptor_, SHUT_WR) != 0) return;
  phase_ = Phase::lingering;
  deadline_ = Time::now() + lingerTime;
  std::array<char, 16 << 10> dropped{};
  while (receive(dropped) > 0) continue;
}

bool Wire::peerClosed() const { return pollOne(descriptor_, POLLRDHUP, {}); }

bool Wire::idle() const {
  // A request that has arrived is under way, even if its thread has not woken yet.
  return phase_ == Phase::lingering || (!pollOne(descriptor_, POLLIN, {}) && phase_ == Phase::idle);
}

void Wire::drain() {
  draining_ = true;
  if (idle()) ::shutdown(descriptor_, SHUT_RD);
}

void Wire::cut() const { ::shutdown(descriptor_, SHUT_RDWR); }

}  // namespace tranca::api
