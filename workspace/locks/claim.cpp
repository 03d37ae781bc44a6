#include "tranca/workspace/locks/claim.hpp"

#include <fmt/format.h>

#include "tranca/workspace/cooperation/overlays.hpp"
#include "tranca/workspace/cooperation/shared_regions.hpp"
#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/view/tree.hpp"

namespace tranca::workspace {
namespace {

constexpr std::size_t conflictsNamed = 200;

std::string adviceFor(const LockEntry& conflict) {
  if (conflict.queued) return "Wait in the queue for your turn.";
  if (conflict.released) return "It can only be read until its holder checks it in or aborts.";
  if (conflict.permits.empty()) return "Wait for it, or ask the holder to check it in or to permit a copy.";
  std::vector<std::string_view> names;
  for (const Permit permit : conflict.permits.list()) names.push_back(nameOf(permit));
  return fmt::format("Wait for it, or use what the holder permits: {}.", fmt::join(names, ", "));
}

}  // namespace

Claim::Claim(Context& context, TransactionId requester, const std::vector<Item>& items)
    : context_(context), requester_(requester) {
  for (const Item& item : items) {
    Version version = versionFor(item);
    if (item.region) {
      RegionDemand region = regionFor(item, version);
      if (!holdsRegion(context, requester, region)) demand_.regions.push_back(region);
      prepared_.push_back({item, std::move(version), {}, std::move(region)});
      continue;
    }
    auto cover = coverOf(context.hierarchy.view(requester), {item.object, item.scope});
    for (const ObjectId object : cover) {
      const Terms* own = context.locks.find(requester, object, Basis::checkout);
      if (own != nullptr && own->mode >= item.mode) continue;
      Mode& mode = demand_.objects[object];
      mode = std::max(mode, item.mode);
    }
    prepared_.push_back({item, std::move(version), std::move(cover)});
  }
}

Version Claim::versionFor(const Item& item) const {
  const View& view = context_.hierarchy.view(requester_);
  const auto head = view.head(item.object);
  auto released = view.released(item.object);
  if (!head && !released && overlayOf(context_.store, requester_, item.object)) {
    // It exists only in its holder's workspace, but the requester knows of it: say who has it.
    const auto holds = context_.holders.blocking(requester_, {.objects = {{item.object, item.mode}}});
    if (!holds.empty()) refuseConflict(context_, holds);
  }
  const bool statesCurrent = head && item.version == head->version.number;
  Version version = released && (item.mode == Mode::read || !head) ? *released : view.current(item.object);
  if (item.version && !statesCurrent && item.version != version.id.number)
    refuseStale(version, *item.version);
  return version;
}

RegionDemand Claim::regionFor(const Item& item, const Version& version) const {
  Region region = resolveRegion(context_.hierarchy.view(requester_), version, *item.region);
  const LayerId layer = context_.store.layers.find(item.object, region.layer).value().id;
  if (region.feature && Footprint(context_.store, layer, *region.feature).rows().empty()) {
    refuse(ErrorCode::notFound, "The layer '{}' has no feature {}. List its features to find the id.",
           region.layer, region.feature->value);
  }
  return {item.object, layer, std::move(region), item.mode};
}

GrantedItem Claim::confirmRegion(const Prepared& prepared) {
  const auto& [item, version, cover, region] = prepared;
  const Terms terms = takeRegion(context_, requester_, *region, item.permits);
  if (overlayOf(context_.store, requester_, item.object)) discardCopy(context_, requester_, item.object);
  discardCopiedRegions(context_, requester_, item.object, {region->region});
  const Permits permits = terms.permits.value_or(context_.hierarchy.record(requester_).permits);
  return {item.object,   version.id.number, version.state.path.text(),
          terms.mode,    Scope::self,       permits.under(terms.mode),
          region->region};
}

void Claim::take(const Item& item, ObjectId object) {
  Terms terms{.holder = requester_, .mode = item.mode, .since = context_.now};
  if (const Terms* own = context_.locks.find(requester_, object, Basis::checkout)) {
    terms = *own;
    terms.mode = std::max(own->mode, item.mode);
  }
  if (item.permits) terms.permits = item.permits;
  if (item.scope == Scope::tree && (!terms.root || demand_.objects.contains(object)))
    terms.root = item.object;
  context_.locks.put(object, terms);
}

std::vector<GrantedItem> Claim::confirm() {
  const WorkspaceId workspace = workspaceOf(requester_);
  const bool hasCopies =
      !context_.store.heads.overlaysIn(workspace).empty() ||
      std::ranges::any_of(context_.store.changesets.pendingIn(workspace), &Changeset::overlay);
  for (const Prepared& prepared : prepared_) {
    for (const ObjectId object : prepared.cover) {
      take(prepared.item, object);
      if (hasCopies) discardCopy(context_, requester_, object);
    }
  }
  std::vector<GrantedItem> granted;
  for (const Prepared& prepared : prepared_) {
    const auto& [item, version, cover, region] = prepared;
    if (region) {
      granted.push_back(confirmRegion(prepared));
      continue;
    }
    const Mode mode = context_.locks.find(requester_, item.object, Basis::checkout)->mode;
    granted.push_back({item.object, version.id.number, version.state.path.text(), mode, item.scope,
                       context_.holders.permitsOf(requester_, item.object).under(mode)});
  }
  std::vector<ObjectId> newlyHeld;
  newlyHeld.reserve(demand_.objects.size());
  for (const auto& [object, mode] : demand_.objects) newlyHeld.push_back(object);
  for (const RegionDemand& region : demand_.regions) {
    if (std::ranges::find(newlyHeld, region.object) == newlyHeld.end()) newlyHeld.push_back(region.object);
  }
  logLocks(context_, requester_, granted, newlyHeld);
  return granted;
}

void logLocks(Context& context, TransactionId holder, const std::vector<GrantedItem>& items,
              const std::vector<ObjectId>& objects) {
  // The locks that a batch of writes takes one by one make one event.
  const bool continues = !context.events.empty() && context.events.back().type == EventType::checkout &&
                         context.events.back().transaction == holder;
  Event& event = continues ? context.events.back() : context.log(EventType::checkout, holder);
  if (!continues && event.actor != context.hierarchy.record(holder).owner) event.actor.reset();
  event.items.insert(event.items.end(), items.begin(), items.end());
  event.objects.insert(event.objects.end(), objects.begin(), objects.end());
}

void refuseStale(const Version& current, VersionNumber stated) {
  refuse(ErrorCode::staleVersion, {.objects = {current.id.object}},
         "'{}' is at version {}, by {}, not at version {}. Fetch the current version and work from that.",
         current.state.path.text(), current.id.number.value, current.author.text, stated.value);
}

Error conflictOf(Context& context, const std::vector<Hold>& holds, const std::vector<LockEntry>& queued) {
  const auto deepest = context.holders.deepest(holds);
  Facts facts;
  for (const Hold& hold : deepest) {
    if (facts.conflicts.size() == conflictsNamed) break;
    facts.conflicts.push_back(context.holders.describe(hold));
  }
  facts.conflicts.insert(facts.conflicts.end(), queued.begin(), queued.end());
  const LockEntry first = facts.conflicts.front();
  const std::size_t others = deepest.size() + queued.size() - 1;
  const std::string_view held = first.released ? "released for reading by" : "locked by";
  const std::string subject =
      first.region ? fmt::format("In '{}', {}", first.path, toString(*first.region)) : "'" + first.path + "'";
  return {
      ErrorCode::lockConflict,
      fmt::format("{} is {} {}, for {}, since {}{}. {}", subject, first.queued ? "awaited by" : held,
                  context.hierarchy.describe(first.transaction), nameOf(first.mode), toString(first.since),
                  others > 0 ? fmt::format(" (and {} more)", others) : "", adviceFor(first)),
      std::move(facts)};
}

void refuseConflict(Context& context, const std::vector<Hold>& holds, const std::vector<LockEntry>& queued) {
  throw conflictOf(context, holds, queued);
}

}  // namespace tranca::workspace
