#include "tranca/workspace/view/equivalence.hpp"

#include <algorithm>
#include <unordered_set>

namespace tranca::workspace {
namespace {

bool isStale(const View& view, const Link& link) {
  if (view.isCurrent(link.a) == view.isCurrent(link.b)) return false;
  const auto a = view.head(link.a.object);
  const auto b = view.head(link.b.object);
  return !a || !b || a->deleted() || b->deleted() || !linkBetween(view, a->version, b->version);
}

}  // namespace

bool showsLink(const View& view, const versioning::StoredLink& stored) {
  const auto at = view.at();
  if (!view.includes(stored.link.workspace) || (at && stored.commit > at)) return false;
  if (stored.removedIn && (!at || stored.removedIn <= at)) return false;
  if (view.lens() != nullptr && !(view.head(stored.link.a.object) && view.head(stored.link.b.object)))
    return false;
  const auto removers = view.store().links.removers(stored.link.id);
  return std::none_of(removers.begin(), removers.end(), [&](WorkspaceId by) { return view.includes(by); }) &&
         view.holds(stored.link.a) && view.holds(stored.link.b);
}

std::optional<Link> linkBetween(const View& view, VersionId a, VersionId b) {
  for (const auto& stored : view.store().links.touching(a.object)) {
    if (std::minmax(a, b) == std::minmax(stored.link.a, stored.link.b) && showsLink(view, stored)) {
      return stored.link;
    }
  }
  return std::nullopt;
}

Link describeLink(const View& view, Link link) {
  // Copies and borrowed objects are never linked, so staleness is judged beneath them.
  link.stale =
      isStale(view.at() || view.lens() != nullptr ? view : View(view.store(), view.workspace()), link);
  link.pathA = view.store().versions.pathOf(view.head(link.a.object)->version);
  link.pathB = view.store().versions.pathOf(view.head(link.b.object)->version);
  return link;
}

std::vector<VersionId> equivalentsOf(const View& view, VersionId version) {
  std::vector<VersionId> reached{version};
  std::unordered_set<VersionId> seen{version};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const VersionId from = reached[next];
    for (const auto& stored : view.store().links.touching(from.object)) {
      const Link& link = stored.link;
      if ((link.a != from && link.b != from) || !showsLink(view, stored)) continue;
      const VersionId other = link.a == from ? link.b : link.a;
      if (seen.insert(other).second) reached.push_back(other);
    }
  }
  reached.erase(reached.begin());
  return reached;
}

}  // namespace tranca::workspace
