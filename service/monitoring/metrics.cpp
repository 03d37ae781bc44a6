#include "tranca/service/monitoring/metrics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "tranca/service/log.hpp"

namespace tranca::service {
namespace {

double inSeconds(std::int64_t microseconds) { return static_cast<double>(microseconds) / 1e6; }

}  // namespace

void RouteCounters::count(int status, std::chrono::microseconds duration) {
  const auto bucket =
      std::ranges::lower_bound(boundsInMicroseconds, duration.count()) - boundsInMicroseconds.begin();
  byStatus_.at(static_cast<std::size_t>(status - firstStatus)).fetch_add(1, std::memory_order_relaxed);
  byDuration_.at(static_cast<std::size_t>(bucket)).fetch_add(1, std::memory_order_relaxed);
  microseconds_.fetch_add(duration.count(), std::memory_order_relaxed);
}

void RouteCounters::describeStatuses(std::string& text, std::string_view route) const {
  int status = firstStatus;
  for (const std::uint64_t count : byStatus_) {
    if (count != 0)
      text += fmt::format("tranca_requests_total{{route=\"{}\",status=\"{}\"}} {}\n", route, status, count);
    ++status;
  }
}

void RouteCounters::describeDurations(std::string& text, std::string_view route) const {
  if (std::ranges::all_of(byDuration_, [](std::uint64_t count) { return count == 0; })) return;
  constexpr std::string_view name = "tranca_request_duration_seconds";
  std::uint64_t total = 0;
  for (std::size_t bucket = 0; bucket < byDuration_.size(); ++bucket) {
    total += byDuration_.at(bucket);
    const std::string bound = bucket < boundsInMicroseconds.size()
                                  ? fmt::to_string(inSeconds(boundsInMicroseconds.at(bucket)))
                                  : "+Inf";
    text += fmt::format("{}_bucket{{route=\"{}\",le=\"{}\"}} {}\n", name, route, bound, total);
  }
  text += fmt::format("{}_sum{{route=\"{}\"}} {}\n", name, route, inSeconds(microseconds_));
  text += fmt::format("{}_count{{route=\"{}\"}} {}\n", name, route, total);
}

RouteCounters& Metrics::route(std::string_view name) {
  const std::scoped_lock lock(mutex_);
  return routes_[std::string(name)];
}

void Metrics::watchConnections(std::function<std::size_t()> source) {
  const std::scoped_lock lock(mutex_);
  connections_ = std::move(source);
}

void Metrics::describe(std::string& text) const {
  const std::scoped_lock lock(mutex_);
  introduceMetric(text, "requests_total",
                  "Requests that have ended. Status 499 stands for one that was broken off.");
  for (const auto& [name, counters] : routes_) counters.describeStatuses(text, name);
  text +=
      "# HELP tranca_request_duration_seconds From the end of a request's head to the end of its answer.\n"
      "# TYPE tranca_request_duration_seconds histogram\n";
  for (const auto& [name, counters] : routes_) counters.describeDurations(text, name);
  introduceMetric(text, "open_connections", "Connections of clients.");
  if (connections_) text += fmt::format("tranca_open_connections {}\n", connections_());
  introduceMetric(text, "webhook_deliveries_total", "Attempts to deliver an event.");
  text +=
      fmt::format("tranca_webhook_deliveries_total{{result=\"accepted\"}} {}\n", deliveriesAccepted_.load());
  text += fmt::format("tranca_webhook_deliveries_total{{result=\"failed\"}} {}\n", deliveriesFailed_.load());
  introduceMetric(text, "log_lines_dropped_total", "Lines that standard error did not take.");
  text += fmt::format("tranca_log_lines_dropped_total {}\n", droppedLogLines());
}

void introduceMetric(std::string& text, std::string_view name, std::string_view help) {
  text += fmt::format("# HELP tranca_{0} {1}\n# TYPE tranca_{0} {2}\n", name, help,
                      name.ends_with("_total") ? "counter" : "gauge");
}

}  // namespace tranca::service
