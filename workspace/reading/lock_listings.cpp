// The ProjectReader's lock listings. They are worked out from the stored locks, so that they see the same
// moment as the reader's other reads, and never wait for the writer.

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <unordered_set>

#include "tranca/workspace/locks/holders.hpp"
#include "tranca/workspace/reading/lock_source.hpp"
#include "tranca/workspace/reading/paging.hpp"
#include "tranca/workspace/reading/project_reader.hpp"
#include "tranca/workspace/reading/region_listings.hpp"

namespace tranca::workspace {
namespace {

using versioning::StoredLock;

/// The child of `workspace` that `transaction` is, or is inside.
TransactionId childOnTheWay(Hierarchy& hierarchy, WorkspaceId workspace, TransactionId transaction) {
  while (workspaceOf(hierarchy.record(transaction).parent) != workspace) {
    transaction = hierarchy.record(transaction).parent.value();
  }
  return transaction;
}

Position positionOfHold(const Hold& hold, TransactionId listed) {
  if (!hold.region) return {hold.object.value, listed.value};
  return {hold.object.value, listed.value,
          fmt::format("{} {}", toString(*hold.region), hold.terms.holder.value)};
}

/// What one transaction holds of an object, for itself or for others: the strongest hold, and the oldest.
struct Standing {
  TransactionId transaction;
  Hold strongest;
  Time since;

  void add(const Hold& hold) {
    since = std::min(since, hold.terms.since);
    const auto rank = [](const Terms& terms) {
      return std::pair{terms.mode, terms.basis == Basis::released};
    };
    if (rank(hold.terms) > rank(strongest.terms)) strongest = hold;
  }
};

class Listing {
 public:
  Listing(Hierarchy& hierarchy, const std::vector<StoredLock>& stored)
      : hierarchy_(hierarchy), locks_(stored), holders_(hierarchy, locks_) {}

  Holders& holders() { return holders_; }
  std::vector<ObjectId> objects() const { return locks_.objects(); }

  /// What each child of `workspace` holds of any of `objects`.
  std::map<TransactionId, Standing> standings(WorkspaceId workspace, const std::vector<ObjectId>& objects) {
    std::map<TransactionId, Standing> found;
    for (const ObjectId object : objects) {
      for (const Hold& hold : holders_.on(object)) {
        const TransactionId child = childOnTheWay(hierarchy_, workspace, hold.terms.holder);
        found.try_emplace(child, Standing{child, hold, hold.terms.since}).first->second.add(hold);
      }
    }
    return found;
  }

  /// G3: what the children of `workspace` hold of parts of `datasets`; with `only`, what that child holds.
  std::vector<Standing> regionStandings(WorkspaceId workspace, const std::vector<ObjectId>& datasets,
                                        std::optional<TransactionId> only = {}) {
    const auto isBelow = [&](TransactionId holder) {
      return workspaceOf(holder) != workspace &&
             hierarchy_.view(holder).includes(only ? workspaceOf(*only) : workspace);
    };
    std::vector<Standing> found;
    for (const Hold& hold : regionHoldsIn(holders_, datasets, isBelow))
      found.push_back({childOnTheWay(hierarchy_, workspace, hold.terms.holder), hold, hold.terms.since});
    return found;
  }

  /// What the children of `workspace` hold of all these objects, and of parts of `datasets`.
  std::vector<Standing> allStandings(WorkspaceId workspace, const std::vector<ObjectId>& datasets,
                                     std::optional<TransactionId> only = {}) {
    std::vector<Standing> all = regionStandings(workspace, datasets, only);
    for (const ObjectId object : objects()) {
      for (const auto& [child, standing] : standings(workspace, {object})) all.push_back(standing);
    }
    return all;
  }

  /// The deepest holds on all these objects and on parts of `datasets`; with `owner`, only that user's.
  std::vector<Standing> deepest(const std::vector<ObjectId>& datasets, const std::optional<UserName>& owner) {
    const auto isWanted = [&](TransactionId holder) {
      return !owner || hierarchy_.record(holder).owner == owner;
    };
    std::vector<Standing> all;
    for (const Hold& hold : regionHoldsIn(holders_, datasets, isWanted))
      all.push_back({hold.terms.holder, hold, hold.terms.since});
    for (const ObjectId object : objects()) {
      for (const Hold& hold : holders_.deepest(holders_.on(object))) {
        if (isWanted(hold.terms.holder)) all.push_back({hold.terms.holder, hold, hold.terms.since});
      }
    }
    return all;
  }

  LockEntry describe(const Standing& standing) {
    LockEntry entry = holders_.describe(standing.strongest);
    entry.since = standing.since;
    if (entry.transaction == standing.transaction) return entry;
    const TransactionRecord& group = hierarchy_.record(standing.transaction);
    entry.transaction = group.id;
    entry.owner = group.owner;
    entry.title = group.title;
    entry.permits = entry.region ? holders_.permitsOf(group.id, entry.object, *entry.region).under(entry.mode)
                                 : holders_.permitsOf(group.id, entry.object);
    entry.released = false;
    return entry;
  }

  /// L3: the lock that an assembly carries because `standing` is on one of its parts.
  LockEntry describeIntention(const Standing& standing, const Version& assembly) {
    LockEntry entry = describe(standing);
    entry.object = assembly.id.object;
    entry.path = assembly.state.path.text();
    entry.mode = intentionOf(entry.mode);
    entry.permits = {};
    entry.region.reset();
    entry.released = false;
    return entry;
  }

 private:
  Hierarchy& hierarchy_;
  LockTable locks_;
  Holders holders_;
};

Position positionOfStanding(const Standing& standing) {
  return positionOfHold(standing.strongest, standing.transaction);
}

using StandingsOf = std::function<std::vector<Standing>(Listing&, const std::vector<ObjectId>& datasets)>;

/// Goes through the ids from the cursor on, in stretches that each have about a page of locked objects. A
/// stretch takes along the datasets that fall in it, since their regions are locked apart from the objects.
Page<LockEntry> pageOfStandings(Hierarchy& hierarchy, const LockSource& source, const PageRequest& request,
                                const StandingsOf& standingsOf) {
  Page<LockEntry> page;
  Position last = positionOf(request);
  // The cursor's own object may have no more to give, and one more shows whether there is a next page.
  const std::size_t stretch = request.limit + 2;
  for (ObjectId first{last.major};;) {
    std::vector<ObjectId> objects = source.objectsFrom(first, stretch);
    const ObjectId end = objects.size() < stretch ? ObjectId{INT64_MAX} : objects.back();
    const std::vector<ObjectId> datasets = source.datasets(first, end);
    objects.insert(objects.end(), datasets.begin(), datasets.end());
    Listing listing(hierarchy, source.covering(std::move(objects)));
    auto standings = standingsOf(listing, datasets);
    std::erase_if(standings, [&](const Standing& standing) { return positionOfStanding(standing) <= last; });
    std::ranges::sort(standings, {}, positionOfStanding);
    for (const Standing& standing : standings) {
      if (page.items.size() == request.limit) {
        page.next = toCursor(last);
        return page;
      }
      page.items.push_back(listing.describe(standing));
      last = positionOfStanding(standing);
    }
    if (end.value == INT64_MAX) return page;
    first = ObjectId{end.value + 1};
  }
}

std::vector<LockEntry> queuedFor(Store& store, Hierarchy& hierarchy, Holders& holders, WorkspaceId workspace,
                                 ObjectId object) {
  std::vector<LockEntry> entries;
  for (const QueuedRequest& request : store.queue.waiting()) {
    const View& view = hierarchy.view(request.transaction);
    if (view.workspace() == workspace || !view.includes(workspace)) continue;
    std::optional<Mode> mode;
    for (const Item& item : request.items) {
      if (item.region && item.object == object)
        entries.push_back(holders.describe(request, object, item.mode, item.region));
      if (item.region) continue;
      const auto cover = coverOf(view, {item.object, item.scope});
      if (std::find(cover.begin(), cover.end(), object) != cover.end()) mode = std::max(mode, {item.mode});
    }
    if (mode) entries.push_back(holders.describe(request, object, *mode));
  }
  return entries;
}

}  // namespace

Page<LockEntry> ProjectReader::locksOf(TransactionId id, const PageRequest& page) {
  const WorkspaceId parent = workspaceOf(hierarchy_.record(id).parent);
  return pageOfStandings(
      hierarchy_, LockSource::ofFamily(store_, id), page,
      [&](Listing& listing, const auto& datasets) { return listing.allStandings(parent, datasets, id); });
}

Page<LockEntry> ProjectReader::locksIn(WorkspaceId workspace, std::optional<ObjectId> object,
                                       const PageRequest& page) {
  if (workspace != publicWorkspace) hierarchy_.record(transactionOf(workspace));
  const LockSource source = LockSource::below(store_, workspace);
  if (!object) {
    return pageOfStandings(hierarchy_, source, page, [&](Listing& listing, const auto& datasets) {
      return listing.allStandings(workspace, datasets);
    });
  }

  // Where a child's view of the tree differs from this one, the child holds the assembly that differs. So
  // one walk here finds the intention locks of all, and they follow the composition as it changes.
  const View view(store_, workspace);
  const auto tree = coverOf(view, {*object, Scope::tree});
  const std::unordered_set<ObjectId> inTree(tree.begin(), tree.end());
  Listing listing(hierarchy_, source.covering(tree));
  const auto covering = listing.standings(workspace, {*object});
  const auto assembly = view.last(*object);
  auto datasets = source.datasets(std::ranges::min(tree), std::ranges::max(tree));
  std::erase_if(datasets, [&](ObjectId dataset) { return !inTree.contains(dataset); });
  const auto regions = listing.regionStandings(workspace, datasets);
  auto within = listing.standings(workspace, tree);
  for (const Standing& region : regions)
    within.try_emplace(region.transaction, region).first->second.add(region.strongest);
  std::vector<LockEntry> entries;
  for (const auto& [child, inside] : within) {
    const auto own = covering.find(child);
    entries.push_back(own != covering.end() ? listing.describe(own->second)
                                            : listing.describeIntention(inside, assembly.value()));
  }
  for (const Standing& region : regions) {
    if (region.strongest.object == object) entries.push_back(listing.describe(region));
  }
  for (LockEntry& entry : queuedFor(store_, hierarchy_, listing.holders(), workspace, *object)) {
    entries.push_back(std::move(entry));
  }
  std::vector<std::size_t> indexes(entries.size());
  std::iota(indexes.begin(), indexes.end(), 0);
  return pageOfAll(
      std::move(indexes), page,
      [](std::size_t index) { return Position{static_cast<std::int64_t>(index) + 1}; },
      [&](std::size_t index) { return entries[index]; });
}

Page<LockEntry> ProjectReader::locks(const std::optional<UserName>& owner, const PageRequest& page,
                                     const std::optional<std::vector<ObjectId>>& objects) {
  const auto source = [&] {
    if (objects) return LockSource::on(store_, *objects);
    return owner ? LockSource::around(store_, *owner) : LockSource(store_);
  };
  return pageOfStandings(hierarchy_, source(), page, [&](Listing& listing, const auto& datasets) {
    return listing.deepest(datasets, owner);
  });
}

}  // namespace tranca::workspace
