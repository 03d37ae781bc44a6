#include "tranca/workspace/propagation/pin_walk.hpp"

#include <unordered_map>

namespace tranca::workspace {

PinWalk::PinWalk(const View& view, const Version& part, const Version& top)
    : view_(view), part_(part.id.object) {
  findOutdated(part.id);
  walk(top);
}

bool PinWalk::moves(const Component& component) const {
  return component.version && outdated_.contains({component.object, *component.version});
}

void PinWalk::findOutdated(VersionId part) {
  std::unordered_map<VersionId, std::vector<VersionId>> pinners;
  std::unordered_set<ObjectId> indexed;
  std::vector<VersionId> unread;
  const auto index = [&](ObjectId object) {
    if (!indexed.insert(object).second) return;
    for (const auto& [user, pinned] : view_.store().versions.referrers(object)) {
      if (pinned) pinners[{object, *pinned}].push_back(user.id);
    }
  };
  index(part.object);
  for (const auto& entry : pinners) {
    if (entry.first.number < part.number) unread.push_back(entry.first);
  }
  while (!unread.empty()) {
    const VersionId version = unread.back();
    unread.pop_back();
    if (!outdated_.insert(version).second) continue;
    index(version.object);
    for (const VersionId user : pinners[version]) unread.push_back(user);
  }
}

// Walks the tree as it will be: beneath a pin that moves lies the current version. It has a stack of its own,
// since an assembly can be deeper than the call stack.
void PinWalk::walk(const Version& top) {
  struct Open {
    Version version;
    std::size_t read = 0;
  };
  std::unordered_set<VersionId> seen{top.id};
  for (std::vector<Open> open{{top}}; !open.empty();) {
    auto& [version, read] = open.back();
    if (read == version.state.components.size()) {
      if (!version.deleted && outdated_.contains(version.id)) assemblies_.push_back(std::move(version));
      open.pop_back();
      continue;
    }
    Component component = version.state.components[read++];
    foundPart_ = foundPart_ || component.object == part_ || moves(component);
    if (moves(component)) component.version.reset();
    auto next = component.object == part_ ? std::nullopt : view_.resolve(component);
    if (next && seen.insert(next->id).second) open.push_back({std::move(*next)});
  }
}

}  // namespace tranca::workspace
