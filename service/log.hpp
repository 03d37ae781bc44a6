#pragma once

#include <exception>
#include <string_view>

namespace tranca::service {

/// Writes one line to standard error, from any thread. `activity` must hold no secret.
void logFailure(std::string_view activity, const std::exception& failure);

}  // namespace tranca::service
