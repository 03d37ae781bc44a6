// The Transaction's split and join: S1, S2.
#include <algorithm>

#include "tranca/versioning/steering/review_store.hpp"
#include "tranca/workspace/regrouping/join.hpp"
#include "tranca/workspace/regrouping/split.hpp"
#include "tranca/workspace/transaction.hpp"

namespace tranca::workspace {
namespace {

/// H7: where both halves have locks in one dataset, the audit must know which of them moved.
void logPartedDatasets(Context& context, Event& event, TransactionId sibling) {
  for (const ObjectId object : event.objects) {
    if (context.locks.find(event.transaction, object, Basis::checkout) == nullptr &&
        context.store.regionLocks.heldBy(event.transaction, object).empty())
      continue;
    event.kept.push_back(object);
    const Version dataset = context.hierarchy.view(sibling).last(object).value_or(Version{});
    for (const auto& lock : context.store.regionLocks.heldBy(sibling, object)) {
      event.items.push_back({object,
                             dataset.id.number,
                             dataset.state.path.text(),
                             lock.terms.mode,
                             Scope::self,
                             {},
                             lock.region});
    }
  }
}

}  // namespace

Regrouped Transaction::splitOffSibling(const SplitOrder& order) {
  TransactionRecord sibling = record_;
  if (!order.title.empty()) sibling.title = order.title;
  sibling.began = context_.now;
  storeAsNew(sibling);
  if (record_.shared) {
    versioning::ReviewStore reviews(context_.store.connection);
    reviews.putPolicy(sibling.workspace(), reviews.policy(record_.workspace()));
  }
  auto objects = splitWork(context_, record_, sibling, order.objects);
  Event& event = context_.log(EventType::split, record_.id, objects, sibling.id);
  event.facts["into"] = toString(sibling.id);
  logPartedDatasets(context_, event, sibling.id);
  return {std::move(sibling), std::move(objects)};
}

Regrouped Transaction::absorb(Transaction& sibling) {
  auto objects = joinWork(context_, sibling.record_, record_);
  std::vector<UserName> members;
  std::ranges::set_union(record_.members, sibling.record_.members, std::back_inserter(members));
  record_.members = std::move(members);
  saveRecord();
  context_.log(EventType::join, record_.id, objects, record_.id).facts["from"] = toString(sibling.record_.id);
  sibling.record_.joinedInto = record_.id;
  sibling.end(TransactionState::committed).facts["joined_into"] = toString(record_.id);
  return {record_, std::move(objects)};
}

}  // namespace tranca::workspace
