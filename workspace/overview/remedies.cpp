#include "tranca/workspace/overview/remedies.hpp"

#include <algorithm>

namespace tranca::workspace {
namespace {

Permits including(Permits permits, Permit permit) {
  permits.add(permit);
  return permits;
}

/// Whether the transaction has a lock of its own that decides about the target, and not just its defaults.
bool decidesByLock(Holders& holders, TransactionId id, const Target& target) {
  const auto mode = target.region ? Mode::derive : holders.modeOf(id, target.object);
  const auto isOwn = [&](const Hold& hold) { return hold.terms.holder == id && hold.terms.mode == mode; };
  return std::ranges::any_of(holders.on(target.object), isOwn) ||
         (target.region && holders.regions().permitsOf(id, target.object, *target.region));
}

/// What was asked for, as far as the holder still has it.
std::vector<Target> stillHeld(Holders& holders, TransactionId holder, const Event& asked, Permit operation) {
  std::vector<Target> targets;
  if (asked.items.empty()) {
    const Mode needed = operation == Permit::copy ? Mode::read : Mode::derive;
    for (const ObjectId object : asked.objects) {
      if (holders.modeOf(holder, object) >= needed) targets.push_back({object, Scope::self});
    }
    return targets;
  }
  const auto held = holders.regions().heldBy(holder, asked.objects.front());
  for (const GrantedItem& item : asked.items) {
    const Target target{item.object, Scope::self, item.region};
    if (decidesByLock(holders, holder, target) || std::ranges::count(held, item.region, &Hold::region) > 0)
      targets.push_back(target);
  }
  return targets;
}

}  // namespace

std::vector<Remedy> remediesFor(Hierarchy& hierarchy, Holders& holders, const Event& asked,
                                const UserName& owner) {
  const TransactionId holder = parseId<TransactionId>(asked.facts.at("holder")).value();
  const Permit operation = parseName<Permit>(asked.facts.at("operation")).value();
  const auto targets = stillHeld(holders, holder, asked, operation);
  if (targets.empty()) return {};

  std::vector<Remedy> remedies;
  const auto apart = hierarchy.apartFrom(holder, asked.transaction);
  for (const TransactionId id : apart) {
    if (hierarchy.record(id).owner != owner) continue;
    Remedy onLocks{id};
    bool byDefaults = false;
    for (const Target& target : targets) {
      const Permits permits = target.region ? holders.permitsOf(id, target.object, *target.region)
                                            : holders.permitsOf(id, target.object);
      if (permits.has(operation)) continue;
      if (id == holder || decidesByLock(holders, id, target)) {
        onLocks.items.push_back(target);
      } else {
        byDefaults = true;
      }
    }
    if (!onLocks.items.empty()) remedies.push_back(std::move(onLocks));
    if (byDefaults) remedies.push_back({id, {}, false, including(hierarchy.record(id).permits, operation)});
  }
  for (auto common = hierarchy.record(apart.back()).parent; common;
       common = hierarchy.record(*common).parent) {
    const TransactionRecord& group = hierarchy.record(*common);
    if (group.owner != owner || group.permitsInside.has(operation)) continue;
    remedies.push_back({group.id, {}, true, including(group.permitsInside, operation)});
  }
  return remedies;
}

}  // namespace tranca::workspace
