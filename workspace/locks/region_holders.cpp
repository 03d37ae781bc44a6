#include "tranca/workspace/locks/region_holders.hpp"

namespace tranca::workspace {
namespace {

using versioning::Basis;
using versioning::RegionLock;

constexpr std::size_t featuresNamed = 20;

Hold holdByChange(const Changeset& changeset, TransactionId holder, Region region) {
  return {changeset.object,
          {.holder = holder, .basis = Basis::change, .mode = Mode::derive, .since = changeset.created},
          std::move(region)};
}

/// Looks for the holds in one layer that are in a requester's way.
class RivalSearch {
 public:
  RivalSearch(Hierarchy& hierarchy, TransactionId requester, const RegionDemand& first)
      : hierarchy_(hierarchy),
        store_(hierarchy.store()),
        requester_(requester),
        layer_(first.layer),
        name_(first.region.layer),
        coarse_(store_.regionLocks.coarseOn(layer_)) {
    for (Changeset& changeset : store_.changesets.pendingOf(first.object)) {
      const auto holder = holderOf(changeset, changeset.revised);
      if (changeset.layer != layer_ || !holder || hierarchy.related(*holder, requester)) continue;
      if (store_.layers.hasSchemas(changeset.changeset, changeset.began))
        add(holdByChange(changeset, *holder, {name_}));
      changesets_.emplace(changeset.changeset, std::move(changeset));
    }
  }

  void testFeature(FeatureId id, Mode mode) {
    for (const RegionLock& lock : store_.regionLocks.onFeature(layer_, id)) {
      if (opposes(lock, mode)) add(lock);
    }
    if (coarse_.empty() && changesets_.empty()) return;
    const Footprint footprint(store_, layer_, id);
    for (const FeatureRow& row : footprint.rows()) addRow(row);
    for (const RegionLock& lock : coarse_) {
      const auto& area = lock.region.area;
      if (opposes(lock, mode) && (!area || footprint.meets(hierarchy_.view(lock.terms.holder), *area)))
        add(lock);
    }
  }

  /// Without an area: the whole layer.
  void testArea(const std::optional<Box>& area, Mode mode) {
    const auto isMet = [&](FeatureId id) {
      return !area || Footprint(store_, layer_, id).meets(hierarchy_.view(requester_), *area);
    };
    const auto isNear = [&](const std::optional<Box>& box) { return !area || (box && box->meets(*area)); };
    for (const RegionLock& lock : coarse_) {
      if (opposes(lock, mode) && (!area || !lock.region.area || area->overlaps(*lock.region.area))) add(lock);
    }
    for (const RegionLock& lock : store_.regionLocks.onFeaturesOf(layer_)) {
      if (opposes(lock, mode) && wantsMoreOf(lock.terms.holder) && isMet(*lock.region.feature)) add(lock);
    }
    for (const auto& [id, changeset] : changesets_) {
      if (!isNear(changeset.extent)) continue;
      const TransactionId holder = holderOf(changeset, changeset.revised).value();
      store_.features.scan(changeset, [&](const FeatureRow& row) {
        if (isNear(row.reach) && isMet(row.id)) addRow(row);
        return wantsMoreOf(holder);
      });
    }
  }

  /// Areas and layers first: they say more than single features do.
  std::vector<Hold> finish() {
    std::ranges::stable_sort(found_, {}, [](const Hold& hold) { return hold.region->feature.has_value(); });
    return std::move(found_);
  }

 private:
  bool opposes(const RegionLock& lock, Mode mode) {
    return !compatible(lock.terms.mode, mode) && !hierarchy_.related(lock.terms.holder, requester_);
  }
  bool wantsMoreOf(TransactionId holder) { return named_[holder] < featuresNamed; }

  void addRow(const FeatureRow& row) {
    const auto changeset = changesets_.find(row.changeset);
    const auto holder = holderOf(row, row.revision);
    if (holder && changeset != changesets_.end())
      add(holdByChange(changeset->second, *holder, {name_, {}, row.id}));
  }
  void add(const RegionLock& lock) { add({lock.object, lock.terms, lock.region}); }
  void add(Hold hold) {
    const TransactionId holder = hold.terms.holder;
    const auto same = [&](const Hold& other) {
      return other.terms.holder == holder && other.region == hold.region;
    };
    if ((hold.region->feature && !wantsMoreOf(holder)) || std::ranges::any_of(found_, same)) return;
    if (hold.region->feature) ++named_[holder];
    found_.push_back(std::move(hold));
  }

  Hierarchy& hierarchy_;
  Store& store_;
  TransactionId requester_;
  LayerId layer_;
  std::string name_;
  std::vector<RegionLock> coarse_;
  std::map<ChangesetId, Changeset> changesets_;  ///< Those that unrelated transactions hold.
  std::map<TransactionId, std::size_t> named_;
  std::vector<Hold> found_;
};

}  // namespace

std::vector<Hold> RegionHolders::blocking(TransactionId requester, std::span<const RegionDemand> demands) {
  RivalSearch search(hierarchy_, requester, demands.front());
  for (const auto& [object, layer, region, mode] : demands)
    region.feature ? search.testFeature(*region.feature, mode) : search.testArea(region.area, mode);
  return search.finish();
}

bool RegionHolders::overlap(LayerId layer, TransactionId a, const Region& ofA, TransactionId b,
                            const Region& ofB) {
  if (ofA.wholeLayer() || ofB.wholeLayer()) return true;
  if (ofA.area && ofB.area) return ofA.area->overlaps(*ofB.area);
  if (ofA.feature && ofB.feature) return ofA.feature == ofB.feature;
  return ofA.area ? Footprint(store_, layer, *ofB.feature).meets(hierarchy_.view(a), *ofA.area)
                  : Footprint(store_, layer, *ofA.feature).meets(hierarchy_.view(b), *ofB.area);
}

std::vector<Hold> RegionHolders::heldBy(TransactionId holder, ObjectId object, std::size_t limit) {
  std::vector<Hold> holds;
  std::vector<Region> derived;
  for (const RegionLock& lock : store_.regionLocks.heldBy(holder, object)) {
    holds.push_back({object, lock.terms, lock.region});
    if (lock.terms.mode == Mode::derive) derived.push_back(lock.region);
  }
  auto changesets = store_.changesets.pendingOf(object);
  std::erase_if(changesets, [&](const Changeset& c) { return holderOf(c, c.revised) != holder; });
  for (const LayerRecord& layer :
       changesets.empty() ? std::vector<LayerRecord>{} : store_.layers.of(object)) {
    const Share covered(layer, derived);
    std::set<FeatureId> listed;
    for (const Changeset& changeset : changesets) {
      if (changeset.layer != layer.id || covered.whole()) continue;
      if (store_.layers.hasSchemas(changeset.changeset, changeset.began)) {
        holds.push_back(holdByChange(changeset, holder, {layer.name}));
        break;
      }
      store_.features.scan(changeset, [&](const FeatureRow& row) {
        if (listed.size() >= limit) return false;
        if (holderOf(row, row.revision) && !covered.takes(row.id, hierarchy_.view(holder)) &&
            listed.insert(row.id).second)
          holds.push_back(holdByChange(changeset, holder, {layer.name, {}, row.id}));
        return true;
      });
    }
  }
  return holds;
}

std::set<TransactionId> RegionHolders::holdersIn(ObjectId object) {
  const auto locking = store_.regionLocks.holdersIn(object);
  std::set<TransactionId> holders(locking.begin(), locking.end());
  for (const Changeset& changeset : store_.changesets.pendingOf(object)) {
    if (const auto holder = holderOf(changeset, changeset.revised)) holders.insert(*holder);
  }
  return holders;
}

std::optional<Permits> RegionHolders::permitsOf(TransactionId holder, ObjectId object, const Region& region,
                                                Permits around) {
  const LayerId layer = store_.layers.find(object, region.layer).value().id;
  auto locks = store_.regionLocks.coarseOn(layer);
  std::ranges::move(
      region.feature ? store_.regionLocks.onFeature(layer, *region.feature) : std::vector<RegionLock>{},
      std::back_inserter(locks));
  std::erase_if(locks, [&](const RegionLock& lock) {
    return lock.terms.holder != holder || lock.terms.mode != Mode::derive ||
           !overlap(layer, holder, lock.region, holder, region);
  });
  std::optional<Permits> common;
  for (const RegionLock& lock : locks) {
    const Permits permits = lock.terms.permits.value_or(hierarchy_.record(holder).permits);
    // A lock on this very region has the last word.
    if (lock.region == region) return permits;
    common = common.value_or(permits);
    common->bits &= permits.bits;
  }
  const auto covers = [&](const RegionLock& lock) {
    return lock.region.wholeLayer() || region.feature ||
           (lock.region.area && region.area && lock.region.area->contains(*region.area));
  };
  if (common && std::ranges::none_of(locks, covers)) common->bits &= around.bits;
  return common;
}

}  // namespace tranca::workspace
