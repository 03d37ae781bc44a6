#include "tranca/workspace/regrouping/work_mover.hpp"

#include <algorithm>

#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/publishing/changes.hpp"

namespace tranca::workspace {

Terms WorkMover::handedOver(Terms terms) const {
  terms.holder = to_.id;
  // X2: other defaults must not permit what the lock did not.
  if (from_.permits != to_.permits) terms.permits = terms.permits.value_or(from_.permits);
  return terms;
}

bool WorkMover::moveLocks(ObjectId object) {
  bool any = false;
  for (const Basis basis : {Basis::checkout, Basis::change, Basis::released}) {
    const Terms* held = context_.locks.find(from_.id, object, basis);
    if (held == nullptr) continue;
    const Terms terms = handedOver(*held);
    context_.locks.erase(from_.id, object, basis);
    const Terms* own = context_.locks.find(to_.id, object, basis);
    if (own == nullptr || own->mode < terms.mode) context_.locks.put(object, terms);
    any = true;
  }
  return any;
}

bool WorkMover::move(ObjectId object) {
  if (!moveLocks(object)) return false;
  objects_.insert(object);
  Store& store = context_.store;
  auto head = store.heads.find(object, from_.workspace());
  if (!head) return true;
  for (const VersionId version : versionsUnder(store, *head)) {
    store.versions.move(version, to_.workspace());
    versions_.push_back(version);
  }
  moveRemovals(store, object, from_.workspace(), to_.workspace());
  store.heads.erase(*head);
  head->workspace = to_.workspace();
  store.heads.put(*head);
  changed_.push_back(object);
  return true;
}

void WorkMover::move(Changeset changeset) {
  changeset.workspace = to_.workspace();
  // A workspace has at most one changeset of a layer that takes writes.
  changeset.sealed = true;
  context_.store.changesets.update(changeset);
  objects_.insert(changeset.object);
}

void WorkMover::move(versioning::RegionLock lock) {
  objects_.insert(lock.object);
  if (lock.terms.mode == Mode::read &&
      holdsRegion(context_, to_.id, {lock.object, lock.layer, lock.region, Mode::read}))
    return context_.store.regionLocks.erase(lock.id);
  lock.terms = handedOver(lock.terms);
  context_.store.regionLocks.put(lock);
}

void WorkMover::moveLinkRemoval(LinkId link) {
  auto& links = context_.store.links;
  links.eraseRemoval(link, from_.workspace());
  if (std::ranges::count(links.removers(link), to_.workspace()) == 0)
    links.insertRemoval(link, to_.workspace());
}

}  // namespace tranca::workspace
