#include "tranca/client/work/cooperation/permitting.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

bool holdsAllAround(const Entry& entry, const Region& part) {
  return entry.lock == Mode::derive || std::ranges::any_of(entry.regionLocks(), [&](const RegionLock& lock) {
           return lock.mode == Mode::derive && lock.region.wholeLayer() &&
                  (part.layer.empty() || part.layer == lock.region.layer);
         });
}

}  // namespace

Json permitByDefault(Workbench& bench, TransactionId id, const char* field, Permits permits, Permitting how) {
  if (how == Permitting::add) {
    for (const Permit standing : permitsFrom(bench.server().get(bench.transaction(id)).at(field)).list())
      permits.add(standing);
  }
  return bench.server().patch(bench.transaction(id), {{field, jsonOf(permits)}});
}

void permitOnLocks(Workbench& bench, const std::set<ObjectId>& objects, Permits permits, Permitting how,
                   const std::optional<Region>& only) {
  const Route transaction = bench.transaction(requireTransaction(bench));
  Json items = Json::array();
  // Only asking for a lock again replaces its permits (L2), and that is not possible once it is released.
  const auto add = [&](ObjectId object, const std::optional<Region>& region, Mode mode) {
    items.push_back(targetsOf({object}, region, Scope::self).at(0));
    if (how == Permitting::replace)
      items.back().update({{"mode", nameOf(mode)}, {"permits", jsonOf(permits.under(mode))}});
  };
  for (const ObjectId object : objects) {
    const Entry& entry = bench.state().entries.at(object);
    const bool askable = how == Permitting::add || !entry.released || entry.lock != Mode::derive;
    if (entry.lock && askable && !only) add(object, std::nullopt, *entry.lock);
    // The server gives a part of a larger lock a lock of its own.
    if (only && how == Permitting::add && holdsAllAround(entry, *only)) {
      add(object, only, Mode::derive);
      continue;
    }
    for (const RegionLock& lock : entry.regionLocks()) {
      if (namesRegion(only, lock.region)) add(object, lock.region, lock.mode);
    }
  }
  if (items.empty() && only)
    refuse(ErrorCode::notHeld,
           "No such part of a dataset is checked out here. 'tranca status' shows what is.");
  if (items.empty()) return;
  if (how == Permitting::add) {
    bench.server().post(transaction / "permit", {{"items", items}, {"permits", jsonOf(permits)}});
  } else {
    bench.server().post(transaction / "checkout", {{"items", items}});
  }
}

}  // namespace tranca::client
