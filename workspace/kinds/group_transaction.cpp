#include "tranca/workspace/kinds/group_transaction.hpp"

#include <algorithm>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {
namespace {

void requireRoomForSubgroup(Context& context, const TransactionRecord& parent) {
  std::size_t depth = 1;
  for (auto above = parent.parent; above; above = context.hierarchy.record(*above).parent) ++depth;
  const std::size_t limit = context.engine.settings.maxGroupDepth;
  if (depth < limit) return;
  refuse(ErrorCode::tooLarge, {.transactions = {parent.id}},
         "A group in {} would be {} levels deep, and the limit is {}. Begin it higher up, or have "
         "`max_group_depth` raised.",
         toString(parent.id), depth + 1, limit);
}

}  // namespace

void GroupTransaction::admitBegin(const BeginOrder& order) {
  mutableRecord().shared = true;
  if (const TransactionRecord* parent = enclosingGroup()) {
    context().access->requireActingIn(*parent);
    requireRoomForSubgroup(context(), *parent);
    mutableRecord().owner = order.owner.value_or(record().owner);
    return;
  }
  context().access->requireRole(Role::lead, "begin a top-level group");
  if (order.owner && order.owner != record().owner) {
    refuse(ErrorCode::forbidden, "Only a subgroup can be begun for someone else. Leave the owner out.");
  }
}

std::vector<TransactionId> GroupTransaction::children(TransactionState state) const {
  return context().store.transactions.children(record().id, state);
}

void GroupTransaction::admitTeam(const AmendOrder& order) const {
  if (!order.members) return;
  for (const TransactionId id : children(TransactionState::active)) {
    const TransactionRecord& child = context().hierarchy.record(id);
    if (child.shared || child.owner == record().owner) continue;
    if (std::find(order.members->begin(), order.members->end(), child.owner) != order.members->end())
      continue;
    refuse(ErrorCode::childrenActive, {.transactions = {id}},
           "{} is still at work in the group, in {}. Have that committed or aborted, then drop the member.",
           child.owner.text, toString(id));
  }
}

Editor GroupTransaction::edit() { refuseDirectWrite(record().workspace()); }

void GroupTransaction::requireRule(Rule rule) const {
  const std::size_t committed = children(TransactionState::committed).size();
  const auto aborted = children(TransactionState::aborted);
  if (aborted.empty() || rule == Rule::any || (rule == Rule::majority && committed > aborted.size())) return;
  refuse(ErrorCode::ruleNotMet, {.transactions = aborted},
         "{} of the {} children of group {} committed, which does not meet the rule '{}'. Commit under a "
         "looser rule, such as 'any', or abort.",
         committed, committed + aborted.size(), toString(record().id), nameOf(rule));
}

CheckedIn GroupTransaction::commit(const CommitOrder& order) {
  if (const auto active = children(TransactionState::active); !active.empty()) {
    refuse(ErrorCode::childrenActive, {.transactions = active},
           "Group {} still has work going on: {}{}. Have it committed or aborted first, or check in instead.",
           toString(record().id), context().hierarchy.describe(active.front()),
           active.size() > 1 ? fmt::format(", and {} more", active.size() - 1) : "");
  }
  const Rule rule = order.rule.value_or(Rule::all);
  requireRule(rule);
  return checkInAndEnd({order.message, rule});
}

void GroupTransaction::abort(const AbortOrder& order) {
  const AbortOrder forced{order.reason, Force::yes};
  // Deepest first, so that no call finds active children of its own, and none recurses.
  auto family = context().store.transactions.activeFamily(record().id);
  for (; family.size() > 1; family.pop_back()) context().open(family.back())->abort(forced);
  Transaction::abort({order.reason, Force::yes, order.compensate});
}

}  // namespace tranca::workspace
