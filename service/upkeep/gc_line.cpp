#include "tranca/service/upkeep/gc_line.hpp"

#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <sstream>
#include <system_error>

#include "tranca/model/error.hpp"
#include "tranca/service/log.hpp"
#include "tranca/service/service.hpp"

namespace tranca::service {

class LocalSocket {
 public:
  explicit LocalSocket(int descriptor = ::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0))
      : descriptor_(descriptor) {
    if (descriptor_ < 0) throw std::system_error(errno, std::generic_category(), "opening a local socket");
  }
  LocalSocket(const LocalSocket&) = delete;
  LocalSocket& operator=(const LocalSocket&) = delete;
  ~LocalSocket() { ::close(descriptor_); }

  int get() const { return descriptor_; }

  /// `call` is bind or connect.
  bool attach(int (*call)(int, const sockaddr*, socklen_t), const struct stat& folder) const {
    sockaddr_un address{.sun_family = AF_UNIX};
    fmt::format("tranca-gc-{}-{}", folder.st_dev, folder.st_ino)
        .copy(address.sun_path + 1, sizeof address.sun_path - 1);
    return call(descriptor_, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
  }

  bool peerIsRootOr(uid_t user) const {
    ucred peer{};
    socklen_t size = sizeof peer;
    return ::getsockopt(descriptor_, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
           (peer.uid == 0 || peer.uid == user);
  }

  /// Says all that this end has to say. If the peer has gone, nobody is left to tell.
  void sendAll(std::string_view text) const {
    for (ssize_t sent = 0; !text.empty() && sent >= 0;) {
      sent = ::send(descriptor_, text.data(), text.size(), MSG_NOSIGNAL);
      if (sent > 0) text.remove_prefix(static_cast<std::size_t>(sent));
    }
    ::shutdown(descriptor_, SHUT_WR);
  }

  std::string receiveAll() const {
    std::string text;
    std::array<char, 4096> piece{};
    for (ssize_t count = 0; (count = ::recv(descriptor_, piece.data(), piece.size(), 0)) > 0;)
      text.append(piece.data(), static_cast<std::size_t>(count));
    return text;
  }

 private:
  int descriptor_;
};

namespace {

// A request is "gc DAYS", with -1 for the usual times. An answer is the report, then one of these lines.
constexpr std::string_view collectedWell = "done\n";
constexpr std::string_view collectedBadly = "fail\n";

struct stat statusOfFolder(const DataLayout& layout) {
  struct stat status {};
  if (::stat(layout.root().c_str(), &status) != 0) versioning::throwDiskError("read", layout.root());
  return status;
}

void answerCaller(Service& service, const LocalSocket& caller, const std::stop_token& stop) {
  if (!caller.peerIsRootOr(::geteuid())) return;
  const timeval patience{.tv_sec = 5};
  ::setsockopt(caller.get(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  ::setsockopt(caller.get(), SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
  std::istringstream request(caller.receiveAll());
  std::string verb;
  int days = 0;
  if (!(request >> verb >> days) || verb != "gc") return;
  GcOrder order;
  if (days >= 0) order.keep = std::chrono::days{days};
  std::ostringstream report;
  const bool well = collectGarbage(service, order, stop, report);
  caller.sendAll(report.str().append(well ? collectedWell : collectedBadly));
}

}  // namespace

GcLine::GcLine(Service& service) : service_(service), socket_(std::make_unique<LocalSocket>()) {
  if (!socket_->attach(::bind, statusOfFolder(service.layout())) ||
      ::listen(socket_->get(), SOMAXCONN) != 0) {
    logFailure("listening for trancad gc", std::system_error(errno, std::generic_category()));
    return;
  }
  thread_ = std::jthread([this](const std::stop_token& stop) { serve(stop); });
}

GcLine::~GcLine() {
  thread_.request_stop();
  ::shutdown(socket_->get(), SHUT_RDWR);
}

void GcLine::serve(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    try {
      answerCaller(service_, LocalSocket(::accept4(socket_->get(), nullptr, nullptr, SOCK_CLOEXEC)), stop);
    } catch (const std::exception& failure) {
      if (stop.stop_requested()) return;
      logFailure("collecting garbage", failure);
      std::this_thread::sleep_for(std::chrono::seconds{1});
    }
  }
}

std::optional<bool> askServerToCollect(const DataLayout& layout, const GcOrder& order, std::ostream& report) {
  const struct stat folder = statusOfFolder(layout);
  const LocalSocket server;
  if (!server.attach(::connect, folder) || !server.peerIsRootOr(folder.st_uid)) return std::nullopt;
  server.sendAll(fmt::format("gc {}", order.keep ? order.keep->count() : -1));
  const std::string answer = server.receiveAll();
  if (!answer.ends_with(collectedWell) && !answer.ends_with(collectedBadly)) {
    refuse(ErrorCode::internal,
           "The server did not finish: it has stopped, or runs as another user. Nothing is lost. Run this "
           "again, as "
           "that user.");
  }
  report << std::string_view(answer).substr(0, answer.size() - collectedWell.size());
  return answer.ends_with(collectedWell);
}

}  // namespace tranca::service
