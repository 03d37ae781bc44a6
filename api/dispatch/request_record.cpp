#include "tranca/api/dispatch/request_record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cctype>
#include <cstdint>
#include <random>

#include "tranca/api/http/client_address.hpp"
#include "tranca/service/log.hpp"

namespace tranca::api {
namespace {

using service::LogLevel;

constexpr int brokenOffStatus = 499;

// Long enough for a UUID, and too short for a token, even without its prefix.
bool isRequestId(std::string_view text) {
  constexpr std::size_t shortest = 8;
  constexpr std::size_t longest = 48;
  return text.size() >= shortest && text.size() <= longest && std::ranges::all_of(text, [](char each) {
           return std::isalnum(static_cast<unsigned char>(each)) != 0 || each == '-' || each == '.';
         });
}

// SplitMix64 over a counter: no two ids of a process are equal, and those of two processes hardly ever.
std::string newRequestId() {
  static std::atomic<std::uint64_t> counter = [] {
    std::random_device source;
    return std::uniform_int_distribution<std::uint64_t>()(source);
  }();
  std::uint64_t bits = counter.fetch_add(0x9e3779b97f4a7c15U, std::memory_order_relaxed);
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return fmt::format("{:016x}", bits ^ (bits >> 31U));
}

LogLevel levelOfRequest(const RequestRecord& record, int status) {
  if (record.code == ErrorCode::internal || record.code == ErrorCode::storageFull) return LogLevel::error;
  if (status >= 400 && status != brokenOffStatus) return LogLevel::warning;
  return record.match.route != nullptr && record.match.route->changesState() ? LogLevel::info
                                                                             : LogLevel::debug;
}

void logIdsInPath(service::LogLine& line, const NameValues& placeholders) {
  constexpr auto withIds = std::to_array<std::string_view>(
      {"transaction", "workspace", "object", "proposal", "loan", "token", "webhook"});
  for (const auto& [name, value] : placeholders) {
    if (std::ranges::find(withIds, name) == withIds.end()) continue;
    const bool isId = value.size() > 1 && parseUnsigned(std::string_view(value).substr(1)).has_value();
    if (isId || value == "public") line.text(name, value);
  }
}

}  // namespace

std::string requestIdOf(const Request& request) {
  const std::string_view stated = request.header("x-request-id").value_or("");
  return isRequestId(stated) ? std::string(stated) : newRequestId();
}

std::string_view RequestRecord::routeName() const {
  if (match.route != nullptr) return match.route->name;
  return forConsole ? consoleRouteName : noRouteName;
}

int outcomeOf(const Exchange& exchange, const RequestRecord& record) {
  if (exchange.finished()) return exchange.status();
  return record.code == ErrorCode::internal ? 500 : brokenOffStatus;
}

void logRequest(const Exchange& exchange, const RequestRecord& record, std::chrono::microseconds duration) {
  const int status = outcomeOf(exchange, record);
  const LogLevel level = levelOfRequest(record, status);
  if (!service::logs(level)) return;
  service::LogLine line(level, "request");
  line.text("request_id", exchange.requestId()).text("route", record.routeName());
  line.number("status", status).number("duration_us", duration.count());
  if (!record.user.empty()) line.text("user", record.user);
  if (!record.project.empty()) line.text("project", record.project);
  if (!record.subject.empty()) line.text("subject", record.subject);
  // What was not found may be anything that looks like an id.
  if (status != 404 && !record.user.empty()) logIdsInPath(line, record.match.placeholders);
  if (record.code) line.text("code", nameOf(*record.code));
  if (!record.cause.empty()) line.text("cause", record.cause);
  // Asking for the address is a system call, which the many changes inside projects are spared.
  if (record.project.empty() || status >= 400)
    line.text("address", clientAddressOf(exchange.request(), exchange.peerAddress()));
  line.write();
}

}  // namespace tranca::api
