#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "tranca/model/error.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/time.hpp"

namespace tranca::service {

/// A `rate_limited` refusal that knows when to try again.
class Throttled : public Error {
 public:
  explicit Throttled(std::chrono::seconds wait);
  std::chrono::seconds wait() const { return wait_; }

 private:
  std::chrono::seconds wait_;
};

/// Slows the guessing of passwords. Failures are rationed for a name at one address, for an address, and for
/// a name, and each ration refills within seconds. A stranger at one address runs out long before the name
/// does, and the name's ration does not apply where its user has signed in before. Any thread may call it.
class SignInThrottle {
 public:
  /// When more rations than this are in use, the one that is nearest to full is forgotten.
  static constexpr std::size_t capacity = 10'000;

  /// `burst` is the ration of a name at one address. The others are multiples of it.
  SignInThrottle(const Clock& clock, std::uint32_t burst) : clock_(clock), burst_(burst) {}

  /// Counts an attempt as failed before it is made, so that parallel guesses gain nothing. Throws Throttled,
  /// and then counts nothing.
  void admit(const UserName& name, const std::string& address);
  /// Takes back what admit() counted.
  void succeed(const UserName& name, const std::string& address);
  std::size_t rationsInUse();

 private:
  struct Ration {
    std::string key;
    std::int64_t burst;  ///< Failures that may follow each other at once.
    Duration refill;     ///< Of one failure.
  };

  std::vector<Ration> rationsOf(const UserName& name, const std::string& address) const;

  const Clock& clock_;
  std::int64_t burst_;
  std::mutex mutex_;
  std::map<std::string, Time> fullAt_;
  std::map<UserName, std::deque<std::string>> familiar_;  ///< Where each user signed in last.
};

}  // namespace tranca::service
