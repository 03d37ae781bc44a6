#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "tranca/api/dispatch/router.hpp"
#include "tranca/api/http/exchange.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {

// What stands for a route's name where there is no route.
inline constexpr std::string_view consoleRouteName = "console";
inline constexpr std::string_view noRouteName = "none";

/// The caller's X-Request-Id if it is well formed, or else a new id.
std::string requestIdOf(const Request& request);

/// What the log and the metrics learn of a request. It takes nothing of the URL, the headers or the body but
/// ids and the names of accounts that exist, and no refusal's words, which may quote those: a secret can be
/// sent anywhere by mistake.
struct RequestRecord {
  std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();
  Match match;
  bool forConsole = false;
  std::string user;
  std::string project;
  std::string subject;  ///< The user in the path.
  std::optional<ErrorCode> code;
  std::string cause;  ///< Of a fault.

  std::string_view routeName() const;
};

/// The status of the answer, or 499 if it did not leave whole, or 500 if a fault cut it off.
int outcomeOf(const Exchange& exchange, const RequestRecord& record);

void logRequest(const Exchange& exchange, const RequestRecord& record, std::chrono::microseconds duration);

}  // namespace tranca::api
