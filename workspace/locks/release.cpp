#include "tranca/workspace/locks/release.hpp"

#include <algorithm>
#include <set>

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/undoing/savepoints.hpp"
#include "tranca/workspace/view/tree.hpp"

namespace tranca::workspace {
namespace {

bool holdsItself(const Context& context, TransactionId holder, ObjectId object) {
  const auto holds = context.locks.on(object);
  return std::any_of(holds.begin(), holds.end(), [&](const Terms* terms) { return terms->holder == holder; });
}

/// The parts that a tree lock on `root` took in and that are unchanged, though they may have left the tree.
std::vector<ObjectId> lockedWith(Context& context, const TransactionRecord& holder, ObjectId root) {
  auto objects = context.locks.objectsOf(holder.id);
  std::erase_if(objects, [&](ObjectId object) {
    const Terms* terms = context.locks.find(holder.id, object, Basis::checkout);
    return terms == nullptr || terms->root != root || context.store.heads.find(object, holder.workspace());
  });
  return objects;
}

void requireNoDescendantDerives(Context& context, TransactionId group, ObjectId object) {
  auto holds = context.holders.on(object);
  std::erase_if(holds, [&](const Hold& hold) {
    return hold.terms.holder == group || hold.terms.mode != Mode::derive ||
           !context.hierarchy.contains(group, hold.terms.holder);
  });
  if (!holds.empty()) refuseConflict(context, holds);
}

Version releaseVersion(Context& context, const TransactionRecord& holder, const Head& head) {
  const ObjectId object = head.object();
  requireNoDescendantDerives(context, holder.id, object);
  Version version = context.store.versions.get(head.version);
  if (head.deleted() || version.workspace != holder.workspace()) {
    refuse(ErrorCode::dependency, {.objects = {object}},
           "'{}' is deleted or has lost a version, which cannot be shown early. Check it in instead.",
           version.state.path.text());
  }
  if (version.state.dataset) {
    refuse(ErrorCode::dependency, {.objects = {object}},
           "'{}' is a dataset, whose versions count only once they are public. Check it in instead.",
           version.state.path.text());
  }
  const Terms* held = context.locks.find(holder.id, object, Basis::checkout);
  if (held == nullptr || held->mode != Mode::derive)
    held = context.locks.find(holder.id, object, Basis::change);
  Terms terms = *held;
  terms.basis = Basis::released;
  context.locks.put(object, terms);
  context.locks.erase(holder.id, object, Basis::change);
  context.store.versions.seal(version.id);
  context.store.versions.setStatus(version.id, Status::released);
  return version;
}

void requireResolvesInParent(const View& parent, const Version& released) {
  for (const Component& component : released.state.components) {
    const auto part = parent.resolve(component);
    if (part && !part->deleted) continue;
    refuse(ErrorCode::dependency, {.objects = {component.object}},
           "'{}' uses {}, which its readers could not see. Release that with it, or check it in first.",
           released.state.path.text(), toString(component.object));
  }
}

}  // namespace

std::vector<ObjectId> heldOf(Context& context, const TransactionRecord& holder,
                             const std::vector<Target>& targets) {
  const View& view = context.hierarchy.view(holder.id);
  std::set<ObjectId> held;
  for (const Target& target : targets) {
    auto objects = target.region ? std::vector<ObjectId>{} : coverOf(view, target, Deleted::included);
    std::erase_if(objects, [&](ObjectId object) { return !holdsItself(context, holder.id, object); });
    if (target.scope == Scope::tree && !target.region) {
      const auto more = lockedWith(context, holder, target.object);
      objects.insert(objects.end(), more.begin(), more.end());
    }
    if (objects.empty() && regionLocksOf(context, holder.id, {target}).empty()) {
      if (!view.resolve({target.object})) refuseUnknown(view, target.object);
      refuse(ErrorCode::notHeld, {.objects = {target.object}},
             "Transaction {} has no lock of its own on {}'{}'. List its locks to see what it holds.",
             toString(holder.id), target.region ? "that part of " : "",
             context.holders.pathOf(target.object, holder.id));
    }
    held.insert(objects.begin(), objects.end());
  }
  return {held.begin(), held.end()};
}

void releaseLocks(Context& context, const TransactionRecord& holder, const std::vector<Target>& targets) {
  releaseObjects(context, holder, heldOf(context, holder, targets));
  releaseRegions(context, holder.id, regionLocksOf(context, holder.id, targets));
}

void releaseObjects(Context& context, const TransactionRecord& holder, const std::vector<ObjectId>& objects) {
  requireNotLent(context, holder.id, objects, "release it");
  std::vector<ObjectId> given;
  std::vector<ObjectId> freed;
  std::vector<Version> shown;
  for (const ObjectId object : objects) {
    if (!holdsItself(context, holder.id, object)) continue;
    const auto head = context.store.heads.find(object, holder.workspace());
    if (head && context.locks.find(holder.id, object, Basis::released) == nullptr) {
      shown.push_back(releaseVersion(context, holder, *head));
    }
    context.locks.erase(holder.id, object, Basis::checkout);
    given.push_back(object);
    if (!head) freed.push_back(object);
  }
  if (given.empty()) return;
  Savepoints(context, holder.id).settle(freed);

  const View parent(context.store, workspaceOf(holder.parent));
  Event& event = context.log(EventType::release, holder.id, given, holder.id);
  event.confidants = {parent.workspace()};
  for (const Version& version : shown) {
    requireResolvesInParent(parent, version);
    event.versions.push_back({version.id, version.state.path.text()});
  }
}

void withdrawReleases(Context& context, TransactionId releaser) {
  std::map<TransactionId, std::vector<ObjectId>> read;
  for (const ObjectId object : context.locks.objectsOf(releaser)) {
    if (context.locks.find(releaser, object, Basis::released) == nullptr) continue;
    for (const Terms* terms : context.locks.on(object)) {
      if (!context.hierarchy.related(terms->holder, releaser)) read[terms->holder].push_back(object);
    }
  }
  for (const auto& [reader, objects] : read) {
    context.log(EventType::releaseWithdrawn, reader, objects, releaser).facts["holder"] = toString(releaser);
  }
}

}  // namespace tranca::workspace
