// Grants of regions: G8.

#include <utility>

#include "tranca/workspace/cooperation/shared_regions.hpp"
#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/undoing/savepoints.hpp"

namespace tranca::workspace {
namespace {

/// What is left of `boxes` outside `hole`.
std::vector<Box> without(const std::vector<Box>& boxes, const Box& hole) {
  std::vector<Box> left;
  for (const Box& box : boxes) {
    if (!box.overlaps(hole)) {
      left.push_back(box);
      continue;
    }
    const double west = std::max(box.west, hole.west);
    const double east = std::min(box.east, hole.east);
    for (const Box& strip :
         {Box{box.west, box.south, west, box.north}, Box{east, box.south, box.east, box.north},
          Box{west, box.south, east, hole.south}, Box{west, hole.north, east, box.north}}) {
      if (strip.overlaps(strip)) left.push_back(strip);
    }
  }
  return left;
}

/// Ends the loser's locks in `share`. Of a larger area, such as its group's, the rest stays locked.
void cutLocks(Context& context, TransactionId loser, const Share& share, const View& view) {
  auto& locks = context.store.regionLocks;
  for (versioning::RegionLock lock : locks.heldBy(loser, share.layer().object)) {
    const Region region = lock.region;
    if (!share.overlaps(region, view) || (region.wholeLayer() && !share.whole())) continue;
    locks.erase(std::exchange(lock.id, {}));
    if (!region.area || share.whole()) continue;
    std::vector<Box> left{*region.area};
    for (const Box& area : share.areas()) left = without(left, area);
    for (const Box& area : left) {
      lock.region.area = area;
      locks.put(lock);
    }
  }
}

}  // namespace

void grantRegions(Context& context, TransactionId requester, const std::vector<TransactionId>& losers,
                  ObjectId dataset, const std::vector<Region>& regions) {
  Store& store = context.store;
  const View& view = context.hierarchy.view(requester);
  Demand demand;
  for (const Share& share : sharesOf(store, dataset, regions)) {
    const LayerRecord& layer = share.layer();
    // All is chosen before anything moves, since a move changes what the requester's view meets.
    std::vector<Changeset> parts;
    for (const TransactionId loser : losers) {
      std::ranges::move(carve(view, changesetsIn(store, workspaceOf(loser), dataset), share),
                        std::back_inserter(parts));
      cutLocks(context, loser, share, view);
    }
    for (Changeset& part : parts) {
      part.workspace = view.workspace();
      part.status = Status::temporary;
      part.sealed = true;
      store.changesets.update(part);
      for (const FeatureRow& row : share.whole() ? std::vector<FeatureRow>{} : store.features.rowsIn(part))
        demand.regions.push_back({dataset, layer.id, {layer.name, {}, row.id}});
    }
    Savepoints(context, requester).add(parts);
    for (const Region& region : regions.empty() ? regions : share.regions())
      takeRegion(context, requester, demand.regions.emplace_back(RegionDemand{dataset, layer.id, region}));
  }
  if (const auto holds = context.holders.blocking(requester, demand); !holds.empty())
    refuseConflict(context, holds);
  std::vector<Region> taken;
  taken.reserve(demand.regions.size());
  for (const RegionDemand& each : demand.regions) taken.push_back(each.region);
  discardCopiedRegions(context, requester, dataset, taken);
}

}  // namespace tranca::workspace
