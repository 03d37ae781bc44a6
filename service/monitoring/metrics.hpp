#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <string_view>

namespace tranca::service {

/// The requests of one route. Counting takes no lock.
class RouteCounters {
 public:
  /// `status` has three digits.
  void count(int status, std::chrono::microseconds duration);

  // These append samples in Prometheus's text format.
  void describeStatuses(std::string& text, std::string_view route) const;
  void describeDurations(std::string& text, std::string_view route) const;

 private:
  static constexpr int firstStatus = 100;
  static constexpr auto boundsInMicroseconds = std::to_array<std::int64_t>(
      {250, 1'000, 2'500, 10'000, 25'000, 100'000, 250'000, 1'000'000, 2'500'000, 10'000'000, 60'000'000});

  std::array<std::atomic<std::uint64_t>, 500> byStatus_{};
  std::array<std::atomic<std::uint64_t>, boundsInMicroseconds.size() + 1> byDuration_{};
  std::atomic<std::int64_t> microseconds_ = 0;
};

/// What a server has counted since it started. Any thread may call it.
class Metrics {
 public:
  /// Takes a lock, so keep the result. It lives as long as this object.
  RouteCounters& route(std::string_view name);
  void countDelivery(bool accepted) { ++(accepted ? deliveriesAccepted_ : deliveriesFailed_); }
  /// Sets who is asked for the number of open connections; nobody, if `source` is empty.
  void watchConnections(std::function<std::size_t()> source);

  /// Appends it all in Prometheus's text format.
  void describe(std::string& text) const;

 private:
  mutable std::mutex mutex_;
  std::map<std::string, RouteCounters> routes_;
  std::function<std::size_t()> connections_;
  std::atomic<std::uint64_t> deliveriesAccepted_ = 0;
  std::atomic<std::uint64_t> deliveriesFailed_ = 0;
};

/// Appends the lines that go before the samples of `tranca_NAME`. A name that ends in _total is a counter's.
void introduceMetric(std::string& text, std::string_view name, std::string_view help);

}  // namespace tranca::service
