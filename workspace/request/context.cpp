#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {
namespace {

constexpr std::size_t pathsInAnEvent = 10;

}  // namespace

Context::Context(Engine& owner, const std::optional<Actor>& actor)
    : engine(owner),
      store(owner.store),
      locks(owner.locks),
      now(owner.clock.now()),
      hierarchy(store),
      holders(hierarchy, locks) {
  if (actor) access.emplace(store, *actor);
}

std::unique_ptr<Transaction> Context::open(TransactionId id) {
  return engine.kinds.make(*this, hierarchy.record(id));
}

Event& Context::log(EventType type, TransactionId transaction) {
  Event& event = events.emplace_back(Event{.time = now, .type = type, .transaction = transaction});
  if (access) event.actor = access->actor().name;
  return event;
}

Event& Context::log(EventType type, TransactionId transaction, const std::vector<ObjectId>& objects,
                    TransactionId seenBy) {
  Event& event = log(type, transaction);
  event.objects = objects;
  for (const ObjectId object : objects) {
    if (event.paths.size() == pathsInAnEvent) break;
    event.paths.push_back(holders.pathOf(object, seenBy));
  }
  return event;
}

}  // namespace tranca::workspace
