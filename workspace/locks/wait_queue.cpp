#include "tranca/workspace/locks/wait_queue.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/locks/waiters.hpp"

namespace tranca::workspace {
namespace {

/// Runs `step`, and returns its refusal. A failure of the storage is no request's fault, and goes on.
template <class Step>
std::optional<Error> refusalOf(const Step& step) {
  try {
    step();
  } catch (const Error& error) {
    if (error.code() == ErrorCode::internal || error.code() == ErrorCode::storageFull) throw;
    return error;
  }
  return std::nullopt;
}

Waiters presentWaiters(Context& context) {
  Waiters waiters(context);
  for (const QueuedRequest& request : context.store.queue.waiting()) {
    // One that the running request has just made hopeless holds nobody up; settleQueue() will fail it.
    refusalOf([&] { waiters.add(request, Claim(context, request.transaction, request.items).demand()); });
  }
  return waiters;
}

Error deadlockError(Context& context, const Deadlock& deadlock) {
  Facts facts{.transactions = deadlock.cycle};
  std::vector<std::string> names;
  for (const TransactionId id : deadlock.cycle) {
    facts.cycle.push_back(toString(id));
    names.push_back(context.hierarchy.describe(id));
  }
  return {ErrorCode::deadlock,
          fmt::format("Waiting would never end: {} waits for {}. Check in or release what the others need, "
                      "then ask again.",
                      fmt::join(names, " waits for "), names.front()),
          std::move(facts)};
}

void failRequest(Context& context, QueuedRequest request, const Error& error) {
  request.code = error.code();
  request.detail = error.what();
  dequeue(context, std::move(request), RequestState::failed);
}

/// Appends `request` to `waiters`, and ends it if it can. Returns whether it did.
bool tryToEnd(Context& context, Waiters& waiters, QueuedRequest request) {
  bool granted = false;
  const auto refusal = refusalOf([&] {
    Claim claim(context, request.transaction, request.items);
    if (!claim.demand().empty()) context.open(request.transaction)->admitLock();
    granted = waiters.add(request, claim.demand()).free();
    if (granted) request.granted = claim.confirm();
  });
  if (refusal) {
    failRequest(context, std::move(request), *refusal);
  } else if (granted) {
    dequeue(context, std::move(request), RequestState::granted);
  }
  return refusal || granted;
}

/// Ends at most one request, since that changes whom the others wait for. Returns whether it did.
bool settleOne(Context& context) {
  Waiters waiters(context);
  for (QueuedRequest& request : context.store.queue.waiting()) {
    if (tryToEnd(context, waiters, std::move(request))) return true;
  }
  const auto deadlock = waiters.findDeadlock();
  for (const auto& waiter : waiters.all()) {
    QueuedRequest request = waiter.request;
    if (deadlock && request.id == deadlock->newest) {
      failRequest(context, std::move(request), deadlockError(context, *deadlock));
      return true;
    }
    request.waitingFor = waiters.describeWait(waiter);
    if (request.waitingFor != waiter.request.waitingFor) context.store.queue.update(request);
  }
  return false;
}

std::vector<ObjectId> objectsAskedBy(const QueuedRequest& request) {
  std::vector<ObjectId> objects;
  objects.reserve(request.items.size());
  for (const Item& item : request.items) objects.push_back(item.object);
  return objects;
}

}  // namespace

std::vector<LockEntry> queuedAhead(Context& context, TransactionId requester, const Demand& demand) {
  Waiters waiters = presentWaiters(context);
  if (waiters.all().empty()) return {};
  return waiters.describeAhead(waiters.add({.transaction = requester}, demand));
}

QueuedRequest enqueue(Context& context, TransactionId requester, const std::vector<Item>& items,
                      std::optional<Duration> timeout) {
  if (const auto waiting = context.store.queue.waitingOf(requester)) {
    refuse(ErrorCode::alreadyExists, "Transaction {} is already waiting, in request {}. Cancel that first.",
           toString(requester), toString(waiting->id));
  }
  const Claim claim(context, requester, items);
  Waiters waiters = presentWaiters(context);
  QueuedRequest request{.transaction = requester, .since = context.now, .items = items};
  if (timeout) request.expires = context.now + *timeout;
  request.id = context.store.queue.insert(request);
  request.waitingFor = waiters.describeWait(waiters.add(request, claim.demand()));
  if (const auto deadlock = waiters.findDeadlock()) throw deadlockError(context, *deadlock);
  context.log(EventType::queued, requester, objectsAskedBy(request), requester).facts["request"] =
      toString(request.id);
  return request;
}

void dequeue(Context& context, QueuedRequest request, RequestState state) {
  request.state = state;
  request.waitingFor.clear();
  context.store.queue.update(request);
  context.engine.activity.touch(request.transaction, context.now);
  Event& event =
      context.log(EventType::dequeued, request.transaction, objectsAskedBy(request), request.transaction);
  event.facts = {{"request", toString(request.id)}, {"state", std::string(nameOf(state))}};
  if (request.code) event.facts["code"] = nameOf(*request.code);
  if (state != RequestState::cancelled) event.actor.reset();
}

void settleQueue(Context& context) {
  while (settleOne(context)) continue;
}

}  // namespace tranca::workspace
