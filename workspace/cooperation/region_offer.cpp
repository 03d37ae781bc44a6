#include "tranca/workspace/cooperation/region_offer.hpp"

#include <fmt/format.h>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {
namespace {

/// Of `holds`, one for each holder below which no other lies: its coarsest.
std::vector<Hold> deepestHolders(Context& context, const std::vector<Hold>& holds) {
  std::vector<Hold> found;
  for (const Hold& hold : holds) {
    const TransactionId holder = hold.terms.holder;
    const auto isBelow = [&](const Hold& other) {
      return other.terms.holder != holder && context.hierarchy.contains(holder, other.terms.holder);
    };
    if (std::ranges::any_of(holds, isBelow)) continue;
    const auto known = std::ranges::find(found, holder, [](const Hold& h) { return h.terms.holder; });
    if (known == found.end()) {
      found.push_back(hold);
    } else if (known->region && (!hold.region || hold.region->wholeLayer())) {
      *known = hold;
    }
  }
  return found;
}

[[noreturn]] void refuseSeveral(Context& context, const std::vector<Hold>& holds) {
  Facts facts;
  std::vector<std::string> names;
  for (const Hold& hold : holds) {
    facts.conflicts.push_back(context.holders.describe(hold));
    names.push_back(context.hierarchy.describe(hold.terms.holder) +
                    (hold.region ? " has " + toString(*hold.region) : ""));
  }
  const std::string path = facts.conflicts.front().path;
  refuse(ErrorCode::invalidRequest, std::move(facts),
         "Several are at work there in '{}': {}. Name an area that only one of them holds.", path,
         fmt::join(names, "; "));
}

}  // namespace

std::optional<RegionOffer> findRegionOffer(Context& context, TransactionId requester, const Target& target,
                                           Permit operation) {
  const View& view = context.hierarchy.view(requester);
  const ObjectId object = target.object;
  std::vector<Region> asked;
  if (target.region) asked = {resolveRegion(view, view.current(object), *target.region)};
  const auto shares = sharesOf(context.store, object, asked);
  // What stands in a reader's way is what others derive.
  Demand demand;
  for (const Share& share : shares)
    demand.regions.push_back({object, share.layer().id, share.regions().front(), Mode::read});
  const auto holds = deepestHolders(context, context.holders.blocking(requester, demand));
  if (holds.empty()) return std::nullopt;
  if (holds.size() > 1) refuseSeveral(context, holds);
  RegionOffer offer{holds.front()};
  const auto& held = offer.hold.region;
  if (target.region && (!held || (held->wholeLayer() && !asked.front().wholeLayer()))) {
    offer.regions = asked;
    if (operation != Permit::grant) return offer;
    refuse(ErrorCode::lockConflict, {.conflicts = {context.holders.describe(offer.hold)}},
           "{} holds the whole {}, and a lock is granted whole. Ask for all of it, or borrow the part.",
           context.hierarchy.describe(offer.hold.terms.holder), held ? toString(*held) : "dataset");
  }
  for (const Hold& hold : context.holders.regions().heldBy(offer.hold.terms.holder, object)) {
    const auto isAsked = [&](const Share& share) { return share.overlaps(*hold.region, view); };
    if (hold.terms.mode == Mode::derive && std::ranges::any_of(shares, isAsked))
      offer.regions.push_back(*hold.region);
  }
  // A changed feature can reach into the asked area from one that does not.
  if (offer.regions.empty()) offer.regions = {held.value()};
  return offer;
}

}  // namespace tranca::workspace
