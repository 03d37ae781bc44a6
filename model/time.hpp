#pragma once

#include <atomic>
#include <chrono>
#include <string>

namespace tranca {

using Time = std::chrono::sys_time<std::chrono::milliseconds>;
using Duration = std::chrono::milliseconds;

/// RFC 3339 in UTC, to the millisecond.
std::string toString(Time time);

/// Any thread may ask a clock.
class Clock {
 public:
  virtual ~Clock() = default;
  virtual Time now() const = 0;
};

class SystemClock final : public Clock {
 public:
  Time now() const override;
};

/// Moves only when told to, so that expiry is tested without sleeping.
class ManualClock final : public Clock {
 public:
  explicit ManualClock(Time start = Time{std::chrono::seconds{1'800'000'000}}) : now_(start) {}
  Time now() const override { return now_.load(); }
  void advance(Duration by) { now_.store(now_.load() + by); }

 private:
  std::atomic<Time> now_;
};

}  // namespace tranca
