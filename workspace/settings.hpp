#pragma once

#include <chrono>

#include "tranca/model/time.hpp"

namespace tranca::workspace {

struct Settings {
  Duration shortIdleLimit = std::chrono::minutes{5};  ///< T1
  Duration discardedKept = std::chrono::days{30};     ///< T9
  Duration defaultLoan = std::chrono::hours{24};      ///< X5
};

}  // namespace tranca::workspace
