#include "tranca/service/accounts/sign_in_throttle.hpp"

#include <algorithm>

namespace tranca::service {

using std::chrono::seconds;

Throttled::Throttled(seconds wait)
    : Error(ErrorCode::rateLimited,
            fmt::format(
                "Too many sign-ins have failed for `max_failed_sign_ins`. Try again in {} s, or use a token.",
                wait.count())),
      wait_(wait) {}

std::vector<SignInThrottle::Ration> SignInThrottle::rationsOf(const UserName& name,
                                                              const std::string& address) const {
  std::vector<Ration> rations{{fmt::format("pair {} {}", address, name.text), burst_, seconds{30}},
                              {"address " + address, 10 * burst_, seconds{3}}};
  const auto known = familiar_.find(name);
  if (known == familiar_.end() || std::ranges::count(known->second, address) == 0) {
    rations.push_back({"name " + name.text, 4 * burst_, seconds{5}});
  }
  return rations;
}

void SignInThrottle::admit(const UserName& name, const std::string& address) {
  const std::scoped_lock lock(mutex_);
  const Time now = clock_.now();
  const auto rations = rationsOf(name, address);
  Duration wait{};
  for (const auto& [key, burst, refill] : rations) {
    const auto used = fullAt_.find(key);
    if (used == fullAt_.end()) continue;
    // A clock that was set back must not lengthen the wait.
    used->second = std::min(used->second, now + burst * refill);
    wait = std::max(wait, used->second - now - (burst - 1) * refill);
  }
  if (wait > Duration{}) throw Throttled(std::chrono::ceil<seconds>(wait));

  for (const Ration& ration : rations) {
    Time& full = fullAt_[ration.key];
    full = std::max(full, now) + ration.refill;
  }
  while (fullAt_.size() > capacity) {
    fullAt_.erase(std::ranges::min_element(fullAt_, {}, &decltype(fullAt_)::value_type::second));
  }
}

void SignInThrottle::succeed(const UserName& name, const std::string& address) {
  constexpr std::size_t addressesKept = 8;
  const std::scoped_lock lock(mutex_);
  for (const Ration& ration : rationsOf(name, address)) {
    if (const auto used = fullAt_.find(ration.key); used != fullAt_.end()) used->second -= ration.refill;
  }
  auto& addresses = familiar_[name];
  std::erase(addresses, address);
  addresses.push_back(address);
  if (addresses.size() > addressesKept) addresses.pop_front();
}

std::size_t SignInThrottle::rationsInUse() {
  const std::scoped_lock lock(mutex_);
  return fullAt_.size();
}

}  // namespace tranca::service
