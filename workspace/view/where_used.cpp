#include "tranca/workspace/view/where_used.hpp"

#include <unordered_set>

namespace tranca::workspace {

std::vector<VersionId> usersOf(const View& view, ObjectId object, Depth depth) {
  std::vector<VersionId> users;
  std::unordered_set<VersionId> seen;
  std::vector<VersionId> unread;

  // An old version is no user, but leads on to the assemblies that pin it.
  const auto reach = [&](const versioning::Placement& referrer) {
    if (!seen.insert(referrer.id).second) return;
    const auto head = view.head(referrer.id.object);
    const bool last = head && head->version == referrer.id;
    if (last && !head->deleted()) users.push_back(referrer.id);
    if (depth == Depth::transitive && (last || view.holds(referrer))) unread.push_back(referrer.id);
  };

  for (const auto& referrer : view.store().versions.referrers(object)) reach(referrer.version);
  while (!unread.empty()) {
    const VersionId part = unread.back();
    unread.pop_back();
    const auto head = view.head(part.object);
    const bool resolvesToIt = head && head->version == part;
    for (const auto& referrer : view.store().versions.referrers(part.object)) {
      if (referrer.pinned ? referrer.pinned == part.number : resolvesToIt) reach(referrer.version);
    }
  }
  return users;
}

}  // namespace tranca::workspace
