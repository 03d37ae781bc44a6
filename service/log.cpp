#include "tranca/service/log.hpp"

#include <fmt/core.h>

#include <cstdio>

#include "tranca/model/time.hpp"

namespace tranca::service {

void logFailure(std::string_view activity, const std::exception& failure) {
  const auto line =
      fmt::format("{} error: {}: {}\n", toString(SystemClock().now()), activity, failure.what());
  // A log that cannot be written must not fail the request as well.
  static_cast<void>(std::fputs(line.c_str(), stderr));
}

}  // namespace tranca::service
