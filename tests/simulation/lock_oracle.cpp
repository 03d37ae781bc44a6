#include "simulation/lock_oracle.hpp"

#include <algorithm>

namespace tranca::workspace::simulation {

bool LockOracle::derives(TransactionId transaction, ObjectId object) const {
  const auto found = own_.find({transaction, object});
  return found != own_.end() && found->second.mode == Mode::derive;
}

std::optional<Mode> LockOracle::holds(const Snapshot& state, TransactionId transaction, ObjectId object,
                                      bool ignoreOwnRelease) const {
  std::optional<Mode> mode;
  if (const auto found = own_.find({transaction, object}); found != own_.end()) mode = found->second.mode;
  const bool group = state.transactions.at(transaction).group();
  if (released_.contains({transaction, object})
          ? !ignoreOwnRelease
          : group && state.heads.contains({workspaceOf(transaction), object})) {
    return Mode::derive;
  }
  if (!group) return mode;
  for (const TransactionId child : state.childrenOf(workspaceOf(transaction))) {
    mode = std::max(mode, holds(state, child, object));
  }
  return mode;
}

std::set<TransactionId> LockOracle::blockers(const Snapshot& state, WorkspaceId requester,
                                             const std::vector<Item>& items) const {
  std::set<TransactionId> found;
  for (const Item& item : items) {
    for (const ObjectId object : state.cover(requester, {item.object, item.scope})) {
      const auto own = own_.find({transactionOf(requester), object});
      if (own != own_.end() && own->second.mode >= item.mode) continue;
      for (const auto& [releaser, shown] : released_) {
        const bool related = state.contains(workspaceOf(releaser), requester) ||
                             state.contains(requester, workspaceOf(releaser));
        if (shown == object && item.mode == Mode::derive && related) found.insert(releaser);
      }
      const auto chain = state.chain(requester);
      for (std::size_t level = 0; level + 1 < chain.size(); ++level) {
        for (const TransactionId sibling : state.childrenOf(chain[level + 1])) {
          const auto held = holds(state, sibling, object, item.mode == Mode::read);
          if (workspaceOf(sibling) != chain[level] && held &&
              (held == Mode::derive || item.mode == Mode::derive)) {
            found.insert(sibling);
          }
        }
      }
    }
  }
  return found;
}

void LockOracle::judgePermits(const Action& action, const Handover& handover, const Snapshot& state) const {
  const Permit permit = action.op == Op::copy     ? Permit::copy
                        : action.op == Op::borrow ? Permit::lend
                                                  : Permit::grant;
  for (const WorkspaceId level : state.chain(workspaceOf(handover.holder))) {
    if (level == publicWorkspace) break;
    const TransactionId id = transactionOf(level);
    if (state.contains(id, action.transaction)) {
      DEMAND(state.transactions.at(id).inside.has(permit), "X2: {} does not permit that inside",
             toString(id));
      continue;
    }
    for (const ObjectId object : handover.objects) {
      const auto own = own_.find({id, object});
      const auto stated = own == own_.end() || own->second.mode != holds(state, id, object)
                              ? std::nullopt
                              : own->second.stated;
      DEMAND(widened_.contains(id) || stated.value_or(state.transactions.at(id).permits).has(permit),
             "X2: {} does not permit that on {}", toString(id), toString(object));
    }
  }
}

void LockOracle::judge(const Action& action, const Outcome& outcome, const Snapshot& before) const {
  if (!outcome.handover.objects.empty()) judgePermits(action, outcome.handover, before);
  if (action.op != Op::checkOut && action.op != Op::await && action.op != Op::propagate) return;
  const bool free = blockers(before, workspaceOf(action.transaction), action.items).empty();
  if (!outcome.refusal) {
    DEMAND(free || outcome.queued, "L4: a check-out was granted although someone is in its way");
    DEMAND(!free || !outcome.queued || !before.waiting.empty(), "L9: a check-out waits for nobody");
  } else if (outcome.refusal->code() == ErrorCode::lockConflict && free) {
    const LockEntry& first = outcome.refusal->facts().conflicts.front();
    // A check-out of a mere copy is answered with the name of its holder.
    DEMAND(first.queued || !before.newest(workspaceOf(action.transaction), first.object),
           "L4: a check-out was refused although nobody is in its way");
  }
}

void LockOracle::grant(const Snapshot& state, TransactionId transaction, const std::vector<Item>& items) {
  for (const Item& item : items) {
    for (const ObjectId object : state.cover(workspaceOf(transaction), {item.object, item.scope})) {
      Own& own = own_[{transaction, object}];
      own.mode = std::max(own.mode, item.mode);
      if (item.permits) own.stated = item.permits;
    }
  }
}

void LockOracle::followRelease(const Action& action, const Outcome& outcome, const Snapshot& before,
                               const Snapshot& after) {
  const TransactionId id = action.transaction;
  const auto* targets = std::get_if<std::vector<Target>>(&action.checkIn.release);
  std::set<ObjectId> objects(before.objects.begin(), before.objects.end());
  if (targets != nullptr) {
    if (action.op == Op::checkIn && targets->empty()) return;
    objects = before.cover(workspaceOf(id), action.target);
    // A tree's release also takes the parts that have been deleted or have left it, as its event says.
    for (const Event& event : outcome.events) {
      if (event.type == EventType::release && action.target.scope == Scope::tree) {
        objects.insert(event.objects.begin(), event.objects.end());
      }
    }
  }
  for (const ObjectId object : objects) {
    if (own_.contains({id, object}) && own_.at({id, object}).stated) widened_.insert(id);
    own_.erase({id, object});
    if (after.heads.contains({workspaceOf(id), object})) released_.emplace(id, object);
  }
}

void LockOracle::grantRevert(const Action& action, const Outcome& outcome, const Snapshot& before) {
  for (const Event& event : outcome.events) {
    if (event.type != EventType::checkout || event.transaction != action.transaction) continue;
    for (const GrantedItem& item : event.items)
      grant(before, action.transaction, {{item.object, item.mode, item.scope}});
  }
}

void LockOracle::followRegrouping(const Action& action, const Regrouped& regrouped, const Snapshot& before) {
  const TransactionId from = action.op == Op::split ? action.transaction : TransactionId{action.id};
  const TransactionId to = regrouped.transaction.id;
  if (action.op == Op::join || widened_.contains(from)) widened_.insert(to);
  for (const ObjectId object : action.op == Op::split ? regrouped.objects : before.objects) {
    if (released_.erase({from, object}) > 0) released_.emplace(to, object);
    const auto moved = own_.extract({from, object});
    if (!moved) continue;
    Own& own = own_.try_emplace({to, object}, moved.mapped()).first->second;
    own.mode = std::max(own.mode, moved.mapped().mode);
  }
}

void LockOracle::follow(const Action& action, const Outcome& outcome, const Snapshot& before,
                        const Snapshot& after) {
  const TransactionId id = outcome.transaction;
  if (outcome.queued) {
    asked_[*outcome.queued] = action.items;
  } else {
    grant(after, id, action.items);
  }
  const bool overlay = outcome.written && outcome.written->heldAs != HeldAs::own;
  if (action.op == Op::create || (action.base && !overlay)) {
    grant(after, id, {{outcome.written->id.object, Mode::derive, Scope::self}});
  }
  if (action.op == Op::permit) widened_.insert(id);
  if (outcome.regrouped) followRegrouping(action, *outcome.regrouped, before);
  if (action.op == Op::release || action.op == Op::checkIn) followRelease(action, outcome, before, after);
  for (const ObjectId object : action.op == Op::take ? outcome.handover.objects : std::vector<ObjectId>{}) {
    std::erase_if(own_, [&](const auto& own) {
      const auto [holder, held] = own.first;
      return held == object && before.contains(holder, outcome.handover.holder) &&
             !before.contains(holder, id);
    });
    own_[{id, object}] = {Mode::derive};
  }
  const bool unmakes = action.op == Op::erase || action.op == Op::removeVersion || action.op == Op::rollBack;
  for (const ObjectId object : unmakes ? after.objects : std::vector<ObjectId>{}) {
    if (!before.newest(workspaceOf(id), object) && after.newest(workspaceOf(id), object))
      own_[{id, object}] = {Mode::derive};
    const bool vanished = before.newest(workspaceOf(id), object) && !after.newest(workspaceOf(id), object);
    if (vanished) own_.erase({id, object});
  }
  for (const Event& event : outcome.events) {
    if (event.type == EventType::dequeued && event.facts.at("state") == "granted") {
      grant(after, event.transaction, asked_.at(parseId<RequestId>(event.facts.at("request")).value()));
    }
  }
  std::erase_if(own_, [&](const auto& own) {
    return after.transactions.at(own.first.first).state != TransactionState::active;
  });
  std::erase_if(released_, [&](const Key& key) {
    return !after.heads.contains({workspaceOf(key.first), key.second});
  });
}

}  // namespace tranca::workspace::simulation
