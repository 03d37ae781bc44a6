#include "tranca/workspace/locks/holders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace tranca::workspace {

std::optional<Mode> Holders::modeOf(TransactionId transaction, ObjectId object) {
  std::optional<Mode> mode;
  for (const Terms* terms : locks_.on(object)) {
    if (hierarchy_.contains(transaction, terms->holder)) mode = std::max(mode, std::optional{terms->mode});
  }
  return mode;
}

Permits Holders::permitsOf(TransactionId transaction, ObjectId object) {
  const Mode mode = modeOf(transaction, object).value_or(Mode::read);
  const Permits defaults = hierarchy_.record(transaction).permits;
  for (const Basis basis : {Basis::released, Basis::checkout, Basis::change}) {
    const Terms* own = locks_.find(transaction, object, basis);
    if (own != nullptr && own->mode == mode) return own->permits.value_or(defaults).under(mode);
  }
  return defaults.under(mode);
}

Permits Holders::permitsOf(TransactionId transaction, ObjectId object, const Region& region) {
  const Terms* whole = locks_.find(transaction, object, Basis::checkout);
  const Permits defaults = hierarchy_.record(transaction).permits;
  if (whole == nullptr || whole->mode != Mode::derive)
    return regions_.permitsOf(transaction, object, region).value_or(defaults);
  const Permits ofWhole = whole->permits.value_or(defaults);
  return regions_.permitsOf(transaction, object, region, ofWhole).value_or(ofWhole);
}

bool Holders::blocks(const Terms& held, TransactionId requester, Mode mode) {
  if (held.basis == Basis::released) {
    // T6: nobody derives from it, and whoever sees the parent workspace may read it.
    if (mode == Mode::derive) return true;
    const auto parent = hierarchy_.record(held.holder).parent;
    if (!parent || hierarchy_.contains(*parent, requester)) return false;
  }
  return !compatible(held.mode, mode) && !hierarchy_.related(held.holder, requester);
}

void Holders::addBlocking(std::vector<Hold>& holds, TransactionId requester, ObjectId object, Mode mode) {
  for (const Terms* terms : locks_.on(object)) {
    if (blocks(*terms, requester, mode)) holds.push_back({object, *terms});
  }
}

std::vector<Hold> Holders::blocking(TransactionId requester, const Demand& demand) {
  std::vector<Hold> holds;
  for (const auto& [object, mode] : demand.objects) addBlocking(holds, requester, object, mode);
  // G3: a lock on a dataset meets those on its regions, and the other way round.
  std::map<LayerId, std::vector<RegionDemand>> layers;
  std::map<ObjectId, Mode> entered;
  for (const RegionDemand& each : demand.regions) {
    layers[each.layer].push_back(each);
    entered[each.object] = std::max(entered[each.object], each.mode);
  }
  for (const auto& [object, mode] : entered) addBlocking(holds, requester, object, mode);
  auto& store = hierarchy_.store().layers;
  std::vector<ObjectId> datasets;
  if (!demand.objects.empty())
    datasets = store.datasets(demand.objects.begin()->first, demand.objects.rbegin()->first);
  for (const ObjectId dataset : datasets) {
    const auto asked = demand.objects.find(dataset);
    if (asked == demand.objects.end()) continue;
    for (const LayerRecord& layer : store.of(dataset))
      layers[layer.id].push_back({dataset, layer.id, {layer.name}, asked->second});
  }
  if (layers.empty()) return holds;
  for (const auto& [layer, demands] : layers)
    std::ranges::move(regions_.blocking(requester, demands), std::back_inserter(holds));
  std::ranges::stable_sort(holds, {}, &Hold::object);
  return holds;
}

std::vector<Hold> Holders::on(ObjectId object) const {
  std::vector<Hold> holds;
  for (const Terms* terms : locks_.on(object)) holds.push_back({object, *terms});
  std::sort(holds.begin(), holds.end(), [](const Hold& a, const Hold& b) { return a.terms < b.terms; });
  return holds;
}

bool Holders::outranks(const Terms& a, const Terms& b) {
  if (a.holder != b.holder) return a.mode >= b.mode && hierarchy_.contains(b.holder, a.holder);
  const auto rank = [](const Terms& terms) {
    return std::tuple{terms.basis == Basis::released, terms.mode, terms.basis == Basis::checkout};
  };
  return rank(a) > rank(b);
}

std::vector<Hold> Holders::deepest(const std::vector<Hold>& holds) {
  std::vector<Hold> kept;
  for (auto first = holds.begin(); first != holds.end();) {
    const auto last =
        std::find_if(first, holds.end(), [&](const Hold& h) { return h.object != first->object; });
    std::copy_if(first, last, std::back_inserter(kept), [&](const Hold& hold) {
      return std::none_of(first, last, [&](const Hold& other) {
        return other.region == hold.region && outranks(other.terms, hold.terms);
      });
    });
    first = last;
  }
  return kept;
}

LockEntry Holders::describe(const Hold& hold) {
  const Terms& terms = hold.terms;
  const TransactionRecord& holder = hierarchy_.record(terms.holder);
  Permits permits = terms.permits.value_or(holder.permits);
  if (!hold.region) permits = permitsOf(terms.holder, hold.object);
  if (hold.region && terms.basis == Basis::change)
    permits = permitsOf(terms.holder, hold.object, *hold.region);
  return {.object = hold.object,
          .path = pathOf(hold.object, terms.holder),
          .transaction = terms.holder,
          .owner = holder.owner,
          .title = holder.title,
          .mode = terms.mode,
          .permits = permits.under(terms.mode),
          .since = terms.since,
          .scope = terms.root ? Scope::tree : Scope::self,
          .root = terms.root.value_or(hold.object),
          .released = terms.basis == Basis::released,
          .region = hold.region};
}

LockEntry Holders::describe(const QueuedRequest& request, ObjectId object, Mode mode,
                            const std::optional<Region>& region) {
  LockEntry entry =
      describe({object, {.holder = request.transaction, .mode = mode, .since = request.since}, region});
  entry.permits = {};
  entry.queued = true;
  return entry;
}

std::string Holders::pathOf(ObjectId object, TransactionId seenBy) {
  const auto version = hierarchy_.view(seenBy).resolve({object});
  // A lock can outlive its object: a reader's does, if the release that it reads is withdrawn.
  return version ? version->state.path.text() : toString(object);
}

std::string Holders::listPaths(const std::vector<ObjectId>& objects, TransactionId seenBy) {
  constexpr std::size_t named = 5;
  std::vector<std::string> names;
  for (std::size_t index = 0; index < std::min(named, objects.size()); ++index)
    names.push_back(fmt::format("'{}'", pathOf(objects[index], seenBy)));
  if (objects.size() > named) names.push_back(fmt::format("{} more", objects.size() - named));
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace tranca::workspace
