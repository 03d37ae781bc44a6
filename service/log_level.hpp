#pragma once

#include "tranca/model/names.hpp"

namespace tranca::service {

/// Each includes those before it.
enum class LogLevel { error, warning, info, debug };
constexpr auto namesOf(LogLevel /*tag*/) { return words("error", "warning", "info", "debug"); }

}  // namespace tranca::service
