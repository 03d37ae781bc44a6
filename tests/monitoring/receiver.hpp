#pragma once

#include <Poco/Net/ServerSocket.h>

#include <atomic>
#include <chrono>
#include <filesystem>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "api/support/http_client.hpp"

namespace tranca::test {

struct Received {
  HttpRequest request;
  std::chrono::steady_clock::time_point time;
  int answered = 0;
};

/// A webhook's receiver on loopback, which takes one request at a time.
class Receiver {
 public:
  /// As a status: answers a byte at a time, for as long as the caller stays.
  static constexpr int neverEnding = 0;

  /// With a file of key and certificate, it speaks TLS.
  explicit Receiver(const std::filesystem::path& identity = {});

  std::string url(const std::string& path = "/hook") const;
  /// Every answer also names /elsewhere as its Location.
  void answerWith(int status) { status_ = status; }
  std::vector<Received> received() const;
  /// The events that it answered with 200.
  std::vector<Json> accepted() const;

 private:
  void serve(const std::stop_token& stop);

  Poco::Net::ServerSocket socket_;
  std::atomic<int> status_ = 200;
  mutable std::mutex mutex_;
  std::vector<Received> received_;
  std::jthread thread_;
};

/// Writes a new key and a certificate that it signed, for a name such as IP:127.0.0.1.
void writeReceiverIdentity(const std::filesystem::path& file, const std::string& name);

}  // namespace tranca::test
