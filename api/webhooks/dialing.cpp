#include "tranca/api/webhooks/dialing.hpp"

#include <Poco/Net/StreamSocketImpl.h>
#include <fcntl.h>
#include <netdb.h>
#include <sys/socket.h>

#include <condition_variable>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace tranca::api {
namespace {

using Poco::Net::SocketAddress;
using Poco::Net::StreamSocket;

// How soon a look-up or a connect notices that patience is over.
constexpr std::chrono::microseconds dialingGlance{50'000};

std::vector<SocketAddress> addressesOfHost(const std::string& host, std::uint16_t port) {
  const addrinfo wanted{.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* first = nullptr;
  if (getaddrinfo(host.c_str(), std::to_string(port).c_str(), &wanted, &first) != 0) return {};
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner(first, freeaddrinfo);
  std::vector<SocketAddress> addresses;
  for (const addrinfo* each = first; each != nullptr; each = each->ai_next)
    addresses.emplace_back(each->ai_addr, each->ai_addrlen);
  return addresses;
}

// A look-up cannot be interrupted, so it has a thread that shares nothing and can be left behind.
std::vector<SocketAddress> lookUpHost(const service::WebAddress& address, const Patience& patience) {
  std::packaged_task task([host = address.host, port = address.port] { return addressesOfHost(host, port); });
  auto found = task.get_future();
  std::thread thread(std::move(task));
  while (found.wait_for(dialingGlance) != std::future_status::ready) {
    if (!patience.over()) continue;
    thread.detach();
    return {};
  }
  thread.join();
  return found.get();
}

std::optional<StreamSocket> connectWithin(const SocketAddress& address, const Patience& patience) {
  try {
    StreamSocket socket;
    socket.connectNB(address);
    while (!socket.poll(Poco::Timespan(dialingGlance.count()),
                        StreamSocket::SELECT_WRITE | StreamSocket::SELECT_ERROR)) {
      if (patience.over()) return std::nullopt;
    }
    if (socket.impl()->socketError() != 0) return std::nullopt;
    socket.setBlocking(true);
    socket.setNoDelay(true);
    return socket;
  } catch (const Poco::Exception&) {
    return std::nullopt;
  }
}

// The same connection under a number of its own, which stays good when TLS closes the first.
StreamSocket duplicateOf(const StreamSocket& socket) {
  const int copy = ::fcntl(socket.impl()->sockfd(), F_DUPFD_CLOEXEC, 0);  // NOLINT(*-vararg)
  if (copy < 0) throw std::runtime_error("The server has too many open files.");
  return {new Poco::Net::StreamSocketImpl(copy)};
}

}  // namespace

void Patience::await() const {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_until(lock, stop, deadline, [] { return false; });
}

StreamSocket dial(const service::WebAddress& address, const Patience& patience) {
  const std::vector<SocketAddress> candidates = lookUpHost(address, patience);
  if (candidates.empty()) throw std::runtime_error("The receiver's host name was not found.");
  auto untried = std::ssize(candidates);
  for (const SocketAddress& candidate : candidates) {
    // An address that is silent must leave time for the others.
    const auto now = std::chrono::steady_clock::now();
    if (auto socket = connectWithin(candidate, {now + (patience.deadline - now) / untried--, patience.stop}))
      return *socket;
  }
  throw std::runtime_error("The receiver took no connection.");
}

Cutoff::Cutoff(const StreamSocket& socket, const Patience& patience)
    : thread_([copy = duplicateOf(socket), patience](const std::stop_token& done) {
        const auto cut = [&copy] { ::shutdown(copy.impl()->sockfd(), SHUT_RDWR); };
        const std::stop_callback onStop(patience.stop, cut);
        Patience{patience.deadline, done}.await();
        cut();
      }) {}

}  // namespace tranca::api
