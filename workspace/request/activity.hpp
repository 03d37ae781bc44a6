#pragma once

#include <mutex>
#include <unordered_map>
#include <vector>

#include "tranca/model/ids.hpp"
#include "tranca/model/time.hpp"

namespace tranca::workspace {

/// When the transactions that have an idle limit were last used. It is not stored: time during which the
/// server was down is not the owner's idleness. Any thread may call it.
class Activity {
 public:
  void watch(TransactionId id, Duration limit, Time now);
  void forget(TransactionId id);
  void clear();
  /// Does nothing for a transaction that is not watched.
  void touch(TransactionId id, Time now);
  std::vector<TransactionId> overdue(Time now);

 private:
  struct Watch {
    Duration limit;
    Time deadline;
  };

  std::mutex mutex_;
  std::unordered_map<TransactionId, Watch> watched_;
  Time quietUntil_ = Time::max();  ///< No deadline is earlier.
};

}  // namespace tranca::workspace
