#pragma once

#include <condition_variable>
#include <mutex>
#include <set>
#include <string>
#include <utility>

#include "tranca/model/ids.hpp"

namespace tranca::service {

/// The idempotency keys of the requests under way. A repeat that arrives before the first has its answer
/// waits here, and then finds that answer.
class KeyClaims {
 public:
  /// Holds a key for as long as it lives.
  class Claim {
   public:
    /// Blocks while another Claim holds the same key of the same user.
    Claim(KeyClaims& claims, UserName user, std::string key)
        : claims_(claims), key_(std::move(user), std::move(key)) {
      std::unique_lock lock(claims_.mutex_);
      claims_.released_.wait(lock, [this] { return claims_.held_.insert(key_).second; });
    }
    Claim(const Claim&) = delete;
    Claim& operator=(const Claim&) = delete;
    ~Claim() {
      const std::scoped_lock lock(claims_.mutex_);
      claims_.held_.erase(key_);
      claims_.released_.notify_all();
    }

   private:
    KeyClaims& claims_;
    std::pair<UserName, std::string> key_;
  };

 private:
  std::mutex mutex_;
  std::condition_variable released_;
  std::set<std::pair<UserName, std::string>> held_;
};

}  // namespace tranca::service
