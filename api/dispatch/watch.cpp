#include "tranca/api/dispatch/watch.hpp"

#include <algorithm>

namespace tranca::api {
namespace {

using SteadyClock = std::chrono::steady_clock;

// Nothing signals a token's expiry or a client's leaving, so a wait checks for them this often.
constexpr std::chrono::milliseconds watchCheckInterval{500};

}  // namespace

Watch::Watch(Call& call, Duration limit)
    : call_(call), changes_(call.host().changes()), deadline_(SteadyClock::now() + limit) {}

bool Watch::over() const {
  return SteadyClock::now() >= deadline_ || changes_.closed() || call_.exchange().abandoned();
}

bool Watch::wait(Duration patience) {
  const auto until = SteadyClock::now() + patience;
  while (!over()) {
    const bool changed =
        changes_.waitPast(seen_, std::min({deadline_, until, SteadyClock::now() + watchCheckInterval}));
    call_.confirmAccess();
    if (changed || SteadyClock::now() >= until) return true;
  }
  return false;
}

}  // namespace tranca::api
