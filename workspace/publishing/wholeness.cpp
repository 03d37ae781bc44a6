#include "tranca/workspace/publishing/wholeness.hpp"

#include <algorithm>

namespace tranca::workspace {

bool Wholeness::resolves(const Component& component) const {
  if (!component.version) return view_.head(component.object).has_value();
  const VersionId id{component.object, *component.version};
  return view_.holds(id) && (pending_ == Pending::ignored || view_.store().versions.removers(id).empty());
}

void Wholeness::testCurrent(ObjectId object) {
  const auto version = view_.last(object);
  if (version && !version->deleted) testNewest(*version);
}

void Wholeness::testNewest(const Version& version) {
  for (const Head& rival : pathRivals(view_, version.id.object, version.state.path.key(), pending_)) {
    culprits_.insert(rival.object());
  }
  const auto deletes = [&](const Head& head) {
    return head.deleted() && (view_.shows(head) || (pending_ == Pending::counted && view_.isPending(head)));
  };
  for (const Component& component : version.state.components) {
    const auto heads = view_.store().heads.of(component.object);
    if (!resolves(component) || std::any_of(heads.begin(), heads.end(), deletes)) {
      culprits_.insert(component.object);
    }
  }
}

void Wholeness::testVersion(VersionId id) {
  if (!view_.holds(id)) return;
  for (const Component& component : view_.store().versions.get(id).state.components) {
    if (!resolves(component)) culprits_.insert(component.object);
  }
}

void Wholeness::testUsers(ObjectId object) {
  const auto head = view_.head(object);
  for (const auto& [version, pinned] : liveReferrers(view_.store(), object)) {
    const bool here = view_.holds(version);
    if (here && (!head || (head->deleted() && view_.isCurrent(version.id)))) {
      culprits_.insert(version.id.object);
    }
    if (!pinned || view_.isRemoved(version.id)) continue;
    const VersionId pin{object, *pinned};
    if (here ? !view_.holds(pin) : pending_ == Pending::counted && view_.isRemoved(pin)) {
      culprits_.insert(version.id.object);
    }
  }
  if (pending_ == Pending::ignored || !head || !head->deleted()) return;
  for (const Head& user : headsUsing(view_, object)) culprits_.insert(user.object());
}

}  // namespace tranca::workspace
