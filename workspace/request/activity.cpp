#include "tranca/workspace/request/activity.hpp"

#include <algorithm>

namespace tranca::workspace {

void Activity::watch(TransactionId id, Duration limit, Time now) {
  const std::scoped_lock lock(mutex_);
  watched_[id] = {limit, now + limit};
  quietUntil_ = std::min(quietUntil_, now + limit);
}

void Activity::forget(TransactionId id) {
  const std::scoped_lock lock(mutex_);
  watched_.erase(id);
}

void Activity::clear() {
  const std::scoped_lock lock(mutex_);
  watched_.clear();
}

void Activity::touch(TransactionId id, Time now) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = watched_.find(id); found != watched_.end()) {
    found->second.deadline = std::max(found->second.deadline, now + found->second.limit);
  }
}

std::vector<TransactionId> Activity::overdue(Time now) {
  const std::scoped_lock lock(mutex_);
  std::vector<TransactionId> ids;
  if (now < quietUntil_) return ids;
  quietUntil_ = Time::max();
  for (const auto& [id, watch] : watched_) {
    if (watch.deadline <= now) ids.push_back(id);
    quietUntil_ = std::min(quietUntil_, watch.deadline);
  }
  std::sort(ids.begin(), ids.end());
  return ids;
}

}  // namespace tranca::workspace
