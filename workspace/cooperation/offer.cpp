#include "tranca/workspace/cooperation/offer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <set>

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/cooperation/region_offer.hpp"
#include "tranca/workspace/cooperation/shared_regions.hpp"
#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/view/tree.hpp"

namespace tranca::workspace {

Offer::Offer(Context& context, TransactionId requester, const Target& target, Permit operation)
    : context_(context), requester_(requester), operation_(operation), objects_{target.object} {
  auto holder = target.region ? std::nullopt : deepestDeriver(target.object);
  if (auto offer = holder ? std::nullopt : findRegionOffer(context, requester, target, operation)) {
    holder_ = offer->hold.terms.holder;
    regions_ = std::move(offer->regions);
    regionHold_ = std::move(offer->hold);
    return;
  }
  if (!holder && operation == Permit::copy && !target.region) holder = willingReader(target.object);
  if (!holder) {
    const View& view = context.hierarchy.view(requester);
    if (!view.head(target.object) && context.locks.on(target.object).empty())
      refuseUnknown(view, target.object);
    refuse(ErrorCode::notHeld, {.objects = {target.object}},
           "Nobody else is working on {}'{}'. Read it, or check it out.",
           target.region ? "that part of " : "", context.holders.pathOf(target.object, requester));
  }
  holder_ = *holder;
  if (target.scope == Scope::tree) addTree();
}

std::optional<TransactionId> Offer::deepestDeriver(ObjectId object) const {
  // Those who hold an object for derive all lie on one line of descent.
  std::optional<TransactionId> deepest;
  for (const Terms* terms : context_.locks.on(object)) {
    if (terms->mode != Mode::derive || context_.hierarchy.contains(terms->holder, requester_)) continue;
    if (!deepest || context_.hierarchy.contains(*deepest, terms->holder)) deepest = terms->holder;
  }
  return deepest;
}

std::optional<TransactionId> Offer::willingReader(ObjectId object) const {
  std::optional<TransactionId> willing;
  for (const Hold& hold : context_.holders.on(object)) {
    const TransactionId reader = hold.terms.holder;
    if (context_.hierarchy.contains(reader, requester_)) continue;
    if (!context_.holders.permitsOf(reader, object).has(Permit::copy)) continue;
    if (objections(reader, {object}).empty()) return reader;
    willing = willing.value_or(reader);
  }
  return willing;
}

void Offer::addTree() {
  const View& view = context_.hierarchy.view(holder_);
  const auto root = view.last(objects_.front());
  if (!root) return;
  std::set<ObjectId> seen{objects_.front()};
  for (const TreeNode& node : resolveTree(view, *root)) {
    const ObjectId object = node.id.object;
    if (!seen.insert(object).second || context_.holders.modeOf(holder_, object) != Mode::derive) continue;
    // A deletion can be handed over with the lock, but there is nothing in it to copy or borrow.
    if (operation_ == Permit::grant || !view.head(object)->deleted()) objects_.push_back(object);
  }
}

void Offer::requireAvailable() const {
  for (const ObjectId object : objects_) {
    regions_.empty() ? requireNotOnLoan(context_, object) : requireNoRegionOnLoan(context_, object, holder_);
    for (const Hold& hold : context_.holders.on(object)) {
      if (hold.terms.basis == Basis::released) refuseConflict(context_, {hold});
    }
  }
}

bool Offer::permits(TransactionId transaction, ObjectId object) const {
  if (regions_.empty()) return context_.holders.permitsOf(transaction, object).has(operation_);
  return std::ranges::all_of(regions_, [&](const Region& region) {
    return context_.holders.permitsOf(transaction, object, region).has(operation_);
  });
}

std::vector<Offer::Objection> Offer::objections(TransactionId holder,
                                                const std::vector<ObjectId>& objects) const {
  Hierarchy& hierarchy = context_.hierarchy;
  std::vector<Objection> found;
  const auto apart = hierarchy.apartFrom(holder, requester_);
  for (const TransactionId id : apart) {
    const auto refused =
        std::find_if(objects.begin(), objects.end(), [&](ObjectId object) { return !permits(id, object); });
    if (refused != objects.end()) found.push_back({id, *refused});
  }
  for (auto common = hierarchy.record(apart.back()).parent; common;
       common = hierarchy.record(*common).parent) {
    if (!hierarchy.record(*common).permitsInside.has(operation_))
      found.push_back({*common, objects.front(), true});
  }
  return found;
}

void Offer::requirePermitted() const {
  const auto found = objections(holder_, objects_);
  if (found.empty()) return;

  Facts facts{.objects = {found.front().object}};
  facts.conflicts = {context_.holders.describe(
      regionHold_ ? *regionHold_ : context_.holders.deepest(context_.holders.on(facts.objects[0])).front())};
  Event event = log(EventType::asked);
  event.facts["operation"] = nameOf(operation_);
  event.secret = true;
  event.confidants = {workspaceOf(requester_), workspaceOf(holder_)};
  std::vector<std::string> names;
  std::array<std::vector<std::string>, 2> ids;
  for (const Objection& objection : found) {
    facts.transactions.push_back(objection.by);
    event.confidants.push_back(workspaceOf(objection.by));
    names.push_back(context_.hierarchy.describe(objection.by) +
                    (objection.inside ? ", among its members" : ""));
    ids[objection.inside ? 1 : 0].push_back(toString(objection.by));
  }
  event.facts["refused_by"] = fmt::format("{}", fmt::join(ids[0], ","));
  event.facts["refused_inside"] = fmt::format("{}", fmt::join(ids[1], ","));
  context_.refusal = std::move(event);
  const std::string path = context_.holders.pathOf(found.front().object, holder_);
  refuse(ErrorCode::notPermitted, std::move(facts),
         "'{}' is not permitted on '{}' by {}. They have been told that you asked; try again once they "
         "permit it.",
         nameOf(operation_), path, fmt::join(names, " and by "));
}

Event& Offer::log(EventType type) const {
  Event& event = context_.log(type, requester_, objects_, type == EventType::grant ? requester_ : holder_);
  event.facts["holder"] = toString(holder_);
  for (const Region& region : regions_ | std::views::take(100))
    event.items.push_back({objects_.front(),
                           context_.hierarchy.view(holder_).head(objects_.front())->version.number,
                           event.paths.front(),
                           Mode::derive,
                           Scope::self,
                           {},
                           region});
  return event;
}

}  // namespace tranca::workspace
