#pragma once

#include <chrono>
#include <cstddef>

#include "tranca/model/time.hpp"

namespace tranca::workspace {

struct Settings {
  Duration shortIdleLimit = std::chrono::minutes{5};  ///< T1
  Duration discardedKept = std::chrono::days{30};     ///< T9
  Duration defaultLoan = std::chrono::hours{24};      ///< X5
  std::size_t maxGroupDepth = 64;                     ///< T1
  std::size_t maxAssemblyDepth = 256;                 ///< C2
};

}  // namespace tranca::workspace
