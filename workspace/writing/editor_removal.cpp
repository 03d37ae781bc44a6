// The Editor's deletions of objects and removals of versions: C7-C9.

#include "tranca/workspace/baselines/protection.hpp"
#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/publishing/changes.hpp"
#include "tranca/workspace/writing/editor.hpp"
#include "tranca/workspace/writing/integrity.hpp"

namespace tranca::workspace {

using versioning::Direction;

void Editor::requireDisposable(const Version& version, const Precondition& precondition) {
  requireNotOnLoan(context_, version.id.object);
  if (version.heldAs == HeldAs::copy) {
    refuse(ErrorCode::lockRequired, {.objects = {version.id.object}},
           "'{}' is only a copy here. Check it out first, or drop the copy.", version.state.path.text());
  }
  requireDerive(version, precondition);
}

void Editor::setHead(const Version& version) {
  const ObjectId object = version.id.object;
  context_.store.heads.put(Head::of(version, beneath_.workspace()));
  dropHeadIfUnchanged(context_, transaction_.record(), object);
  if (!beneath_.head(object)) context_.locks.erase(transaction_.record().id, object, Basis::checkout);
}

Version Editor::erase(ObjectId object, Cascade cascade, const Precondition& precondition) {
  Version version = current(object, precondition);
  requireDisposable(version, precondition);
  requireUnused(context_, beneath_, version);
  eraseAlone(version);
  if (cascade == Cascade::yes) eraseUnusedComponents(version);
  version.deleted = true;
  return version;
}

void Editor::eraseAlone(const Version& version) {
  const ObjectId object = version.id.object;
  const WorkspaceId here = beneath_.workspace();
  const auto above = View(context_.store, workspaceOf(transaction_.record().parent)).last(object);
  // A draft that is deleted before anyone saw it is not published with the deletion, unless the history
  // needs it.
  const bool draft = !version.sealed && context_.store.versions.ownIn(here, object).size() == 1 &&
                     !hasRemovals(context_.store, here, object) &&
                     (above || liveReferrers(context_.store, object).empty());
  if (draft) context_.store.versions.discard(version.id, context_.now);
  if (version.state.dataset) {
    Store& store = context_.store;
    for (const auto& changeset : store.changesets.pendingIn(here)) {
      if (changeset.object == object) store.changesets.discard(changeset.changeset, context_.now);
    }
    for (const auto& lock : store.regionLocks.heldBy(transaction_.record().id, object))
      store.regionLocks.erase(lock.id);
  }
  Version last = draft && above ? *above : version;
  last.deleted = true;
  setHead(last);
}

void Editor::eraseUnusedComponents(const Version& root) {
  // A shared part comes up once for each of its users that goes, so also after the last of them.
  std::vector<Component> candidates = root.state.components;
  while (!candidates.empty()) {
    const auto part = beneath_.last(candidates.back().object);
    candidates.pop_back();
    if (!part || part->deleted || !headsUsing(beneath_, part->id.object).empty()) continue;
    requireDisposable(*part);
    eraseAlone(*part);
    candidates.insert(candidates.end(), part->state.components.begin(), part->state.components.end());
  }
}

void Editor::removeVersion(VersionId version, Cascade cascade) {
  const Version newest = shown_.current(version.object);
  if (newest.state.dataset) {
    refuse(ErrorCode::wrongKind,
           "'{}' is a dataset, whose versions build on each other. Import an earlier state to go back to it.",
           newest.state.path.text());
  }
  requireDisposable(newest);
  if (!beneath_.holds(version)) {
    refuse(ErrorCode::notFound, "'{}' has no version {} here. List its versions to find the number.",
           newest.state.path.text(), version.number.value);
  }
  if (const auto pinning = versionsPinning(beneath_, version); !pinning.empty()) {
    Facts facts;
    for (const VersionId user : pinning) facts.objects.push_back(user.object);
    const auto user = beneath_.find(pinning.front());
    refuse(ErrorCode::inUse, std::move(facts), "Version {} of '{}' is pinned by {}. Remove that first.",
           version.number.value, newest.state.path.text(),
           user ? fmt::format("version {} of '{}'", user->id.number.value, user->state.path.text())
                : "a version in someone's unfinished work");
  }
  requireNotInBaseline(context_.store, version);
  const Version removed = context_.store.versions.get(version);
  removeAlone(removed);
  if (cascade == Cascade::yes) removeUnusedPins(removed);
}

void Editor::removeAlone(const Version& version) {
  Version newest = beneath_.current(version.id.object);
  if (version.workspace == beneath_.workspace()) {
    context_.store.versions.markRemoved(version.id, std::nullopt);
  } else {
    context_.store.versions.insertRemoval({version.id, beneath_.workspace()});
  }
  if (newest.id != version.id) return setHead(newest);
  for (const VersionId older : beneath_.history(version.id, Direction::older, 1)) {
    return fallBackTo(context_.store.versions.get(older));
  }
  requireUnused(context_, beneath_, newest);
  newest.deleted = true;
  setHead(newest);
}

void Editor::fallBackTo(const Version& version) {
  requireFreePath(context_, beneath_, version.id.object, version.state.path);
  requireReferences(context_, beneath_, version.id.object, version.state);
  setHead(version);
}

void Editor::removeUnusedPins(const Version& root) {
  std::vector<Component> candidates = root.state.components;
  while (!candidates.empty()) {
    const Component pin = candidates.back();
    candidates.pop_back();
    if (!pin.version) continue;
    const VersionId id{pin.object, *pin.version};
    const auto newest = beneath_.last(pin.object);
    if (!beneath_.holds(id) || newest->deleted || newest->state.dataset ||
        !versionsPinning(beneath_, id).empty() || isInBaseline(context_.store, id))
      continue;
    if (newest->id == id && !headsUsing(beneath_, id.object).empty()) continue;
    requireDisposable(*newest);
    const Version part = context_.store.versions.get(id);
    removeAlone(part);
    candidates.insert(candidates.end(), part.state.components.begin(), part.state.components.end());
  }
}

}  // namespace tranca::workspace
