#include "tranca/workspace/locks/waiters.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_map>

namespace tranca::workspace {
namespace {

std::optional<ObjectId> firstContested(const std::map<ObjectId, Mode>& a, const std::map<ObjectId, Mode>& b) {
  const auto& smaller = a.size() <= b.size() ? a : b;
  const auto& larger = a.size() <= b.size() ? b : a;
  for (const auto& [object, mode] : smaller) {
    const auto other = larger.find(object);
    if (other != larger.end() && !compatible(mode, other->second)) return object;
  }
  return std::nullopt;
}

/// The first thing that `earlier` asks for and that `later` cannot have beside it.
std::optional<Hold> firstContested(Context& context, const Waiters::Waiter& later,
                                   const Waiters::Waiter& earlier) {
  const auto& objects = earlier.demand.objects;
  if (const auto object = firstContested(later.demand.objects, objects))
    return Hold{*object, {.mode = objects.at(*object)}};
  for (const RegionDemand& mine : later.demand.regions) {
    if (firstContested({{mine.object, mine.mode}}, objects))
      return Hold{mine.object, {.mode = objects.at(mine.object)}};
  }
  for (const RegionDemand& theirs : earlier.demand.regions) {
    const auto clashes = [&](const RegionDemand& mine) {
      return mine.layer == theirs.layer && !compatible(mine.mode, theirs.mode) &&
             context.holders.regions().overlap(mine.layer, later.request.transaction, mine.region,
                                               earlier.request.transaction, theirs.region);
    };
    if (firstContested({{theirs.object, theirs.mode}}, later.demand.objects) ||
        std::ranges::any_of(later.demand.regions, clashes))
      return Hold{theirs.object, {.mode = theirs.mode}, theirs.region};
  }
  return std::nullopt;
}

/// Depth-first search of the graph in which a waiter points at whom it awaits, and a group at its children.
class CycleSearch {
 public:
  CycleSearch(Context& context, const std::vector<Waiters::Waiter>& waiters) : context_(context) {
    for (const auto& waiter : waiters) waiterOf_[waiter.request.transaction] = &waiter;
  }

  std::optional<Deadlock> from(TransactionId start) {
    enter(start);
    while (!path_.empty()) {
      Visit& visit = path_.back();
      if (visit.edges.empty()) {
        finished_.insert(visit.transaction);
        path_.pop_back();
        continue;
      }
      visit.followed = visit.edges.back();
      visit.edges.pop_back();
      const TransactionId next = visit.followed.to;
      const auto onPath =
          std::find_if(path_.begin(), path_.end(), [&](const Visit& v) { return v.transaction == next; });
      if (onPath != path_.end()) return cycleFrom(onPath);
      enter(next);
    }
    return std::nullopt;
  }

 private:
  struct Edge {
    TransactionId to;
    RequestId request;  ///< 0 from a group to its child.
  };
  struct Visit {
    TransactionId transaction;
    std::vector<Edge> edges;
    Edge followed;
  };

  void enter(TransactionId id) {
    if (finished_.contains(id)) return;
    Visit& visit = path_.emplace_back(Visit{id});
    for (const TransactionId child : context_.store.transactions.children(id, TransactionState::active)) {
      visit.edges.push_back({child});
    }
    if (const auto waiter = waiterOf_.find(id); waiter != waiterOf_.end()) {
      for (const TransactionId to : waiter->second->awaited)
        visit.edges.push_back({to, waiter->second->request.id});
    }
  }

  Deadlock cycleFrom(std::vector<Visit>::const_iterator first) const {
    Deadlock deadlock;
    for (; first != path_.end(); ++first) {
      deadlock.cycle.push_back(first->transaction);
      deadlock.newest = std::max(deadlock.newest, first->followed.request);
    }
    return deadlock;
  }

  Context& context_;
  std::unordered_map<TransactionId, const Waiters::Waiter*> waiterOf_;
  std::set<TransactionId> finished_;
  std::vector<Visit> path_;
};

}  // namespace

bool Waiters::mustFollow(const Waiter& later, const Waiter& earlier) const {
  Hierarchy& hierarchy = context_.hierarchy;
  const TransactionId requester = later.request.transaction;
  if (hierarchy.related(requester, earlier.request.transaction)) return false;
  if (!firstContested(context_, later, earlier)) return false;
  // It gains nothing if the requester, or one of its groups, is what it waits for.
  return std::none_of(earlier.blockedBy.begin(), earlier.blockedBy.end(),
                      [&](TransactionId blocker) { return hierarchy.contains(blocker, requester); });
}

const Waiters::Waiter& Waiters::add(QueuedRequest request, Demand demand) {
  const TransactionId requester = request.transaction;
  Waiter waiter{std::move(request), std::move(demand)};
  waiter.holds = context_.holders.blocking(requester, waiter.demand);
  std::set<TransactionId> holders;
  for (const Hold& hold : waiter.holds) holders.insert(hold.terms.holder);
  for (const TransactionId holder : holders) {
    waiter.awaited.insert(context_.hierarchy.apartFrom(holder, requester).back());
  }
  for (std::size_t index = 0; index < waiters_.size(); ++index) {
    const Waiter& earlier = waiters_[index];
    if (!mustFollow(waiter, earlier)) continue;
    waiter.ahead.push_back(index);
    waiter.awaited.insert(earlier.request.transaction);
    waiter.blockedBy.insert(earlier.blockedBy.begin(), earlier.blockedBy.end());
  }
  waiter.blockedBy.insert(waiter.awaited.begin(), waiter.awaited.end());
  return waiters_.emplace_back(std::move(waiter));
}

std::vector<LockEntry> Waiters::describeAhead(const Waiter& waiter) const {
  std::vector<LockEntry> entries;
  for (const std::size_t index : waiter.ahead) {
    const Waiter& earlier = waiters_[index];
    const Hold wish = firstContested(context_, waiter, earlier).value();
    entries.push_back(context_.holders.describe(earlier.request, wish.object, wish.terms.mode, wish.region));
  }
  return entries;
}

std::vector<LockEntry> Waiters::describeWait(const Waiter& waiter) const {
  std::vector<LockEntry> entries;
  std::set<TransactionId> named;
  for (const Hold& hold : context_.holders.deepest(waiter.holds)) {
    if (named.insert(hold.terms.holder).second) entries.push_back(context_.holders.describe(hold));
  }
  const auto ahead = describeAhead(waiter);
  entries.insert(entries.end(), ahead.begin(), ahead.end());
  return entries;
}

std::optional<Deadlock> Waiters::findDeadlock() const {
  CycleSearch search(context_, waiters_);
  // Newest first, so that the cycle is told from the request that is the likeliest to have closed it.
  for (const Waiter& waiter : std::views::reverse(waiters_)) {
    if (auto deadlock = search.from(waiter.request.transaction)) return deadlock;
  }
  return std::nullopt;
}

}  // namespace tranca::workspace
