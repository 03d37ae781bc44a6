#pragma once

#include <Poco/Net/ServerSocket.h>
#include <Poco/Net/StreamSocket.h>

#include <atomic>
#include <functional>
#include <mutex>
#include <thread>

namespace tranca::test {

/// Stands between one client and a server on loopback. It counts the bytes, and can break down.
class MeteredLine {
 public:
  explicit MeteredLine(const std::string& serverUrl)
      : server_(serverUrl.substr(serverUrl.rfind('/') + 1)),
        thread_([this](const std::stop_token& stop) { serve(stop); }) {}

  std::string url() const { return "http://" + listener_.address().toString(); }
  /// The bytes in both directions since the last call.
  std::uint64_t takeCount() { return count_.exchange(0); }

  /// From now on `holds(count)` is asked before bytes pass. While it is false, every connection is cut.
  void watch(std::function<bool(std::uint64_t)> holds) {
    const std::lock_guard lock(mutex_);
    holds_ = std::move(holds);
  }

 private:
  using Socket = Poco::Net::StreamSocket;

  void serve(const std::stop_token& stop) {
    while (!stop.stop_requested()) {
      if (!listener_.poll(tick_, Socket::SELECT_READ)) continue;
      try {
        Socket client = listener_.acceptConnection();
        Socket server(server_);
        while (!stop.stop_requested() && pass(client, server)) continue;
      } catch (const Poco::Exception&) {
        continue;  // One side has gone, and now the other is told.
      }
    }
  }

  bool pass(Socket& client, Socket& server) {
    Socket::SocketList readable{client, server};
    Socket::SocketList none;
    Socket::select(readable, none, none, tick_);
    if (readable.empty()) return true;
    const bool up = readable.front() == client;
    const int size = (up ? client : server).receiveBytes(buffer_.data(), static_cast<int>(buffer_.size()));
    const std::lock_guard lock(mutex_);
    if (size <= 0 || !holds_(count_)) return false;
    count_ += size;
    for (int sent = 0; sent < size;) sent += (up ? server : client).sendBytes(&buffer_[sent], size - sent);
    return true;
  }

  const Poco::Timespan tick_{0, 20'000};
  Poco::Net::SocketAddress server_;
  Poco::Net::ServerSocket listener_{Poco::Net::SocketAddress("127.0.0.1", 0)};
  std::string buffer_ = std::string(1 << 16, '\0');
  std::atomic<std::uint64_t> count_ = 0;
  std::mutex mutex_;
  std::function<bool(std::uint64_t)> holds_ = [](std::uint64_t /*count*/) { return true; };
  std::jthread thread_;
};

}  // namespace tranca::test
