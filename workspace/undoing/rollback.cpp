#include "tranca/workspace/undoing/rollback.hpp"

#include <algorithm>

#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/gis/footprint.hpp"
#include "tranca/workspace/locks/region_locks.hpp"
#include "tranca/workspace/publishing/changes.hpp"
#include "tranca/workspace/publishing/sideways.hpp"
#include "tranca/workspace/undoing/savepoints.hpp"
#include "tranca/workspace/view/equivalence.hpp"
#include "tranca/workspace/writing/integrity.hpp"

namespace tranca::workspace {
namespace {

class Rollback {
 public:
  Rollback(Context& context, const TransactionRecord& transaction)
      : context_(context),
        store_(context.store),
        id_(transaction.id),
        here_(transaction.workspace()),
        view_(context.hierarchy.view(transaction.id)) {}

  std::vector<ObjectId> run(const SavedWork& saved) {
    std::set<ObjectId> changed = restoreChangesets(saved.changesets);
    restoreObjects(saved.objects);
    restoreLinks(saved);
    requireWhole();
    changed.insert(rewound_.begin(), rewound_.end());
    for (const ObjectId object : changed) dropLocksOnNothing(object);
    return {changed.begin(), changed.end()};
  }

 private:
  /// Returns their datasets.
  std::set<ObjectId> restoreChangesets(const std::vector<ChangesetId>& saved) {
    auto later = changesetsIn(store_, here_);
    std::erase_if(later, [&](const Changeset& c) { return std::ranges::count(saved, c.changeset) > 0; });
    std::set<ObjectId> datasets;
    for (const Changeset& changeset : later) {
      if (datasets.insert(changeset.object).second) lockChangedFeatures(context_, id_, changeset.object);
    }
    for (const Changeset& changeset : later) store_.changesets.discard(changeset.changeset, context_.now);
    // Only the deletion of its dataset discards a saved one, and that has kept the whole dataset locked.
    for (const ChangesetId id : saved) {
      auto changeset = store_.changesets.find(id);
      if (!changeset || changeset->workspace != here_ || !changeset->discarded) continue;
      changeset->status = Status::temporary;
      changeset->discarded.reset();
      store_.changesets.update(*changeset);
      datasets.insert(changeset->object);
    }
    return datasets;
  }

  void restoreObjects(const std::vector<SavedObject>& saved) {
    std::map<ObjectId, const SavedObject*> wanted;
    for (const SavedObject& object : saved) wanted[object.head.object] = &object;
    for (const Head& head : store_.heads.changesIn(here_)) {
      const SavedObject* then = wanted[head.object()];
      if (then != nullptr && *then == savedStateOf(store_, head)) {
        wanted.erase(head.object());
      } else {
        takeBack(head, then);
      }
    }
    for (const auto& [object, then] : wanted) {
      rewound_.push_back(object);
      if (then != nullptr) bringBack(*then);
    }
  }

  void takeBack(const Head& head, const SavedObject* then) {
    const ObjectId object = head.object();
    if (context_.locks.find(id_, object, Basis::released) != nullptr) {
      refuse(ErrorCode::dependency, {.objects = {object}},
             "'{}' was released since, and others may rely on it. Check it in first, and the rollback will "
             "leave it.",
             context_.holders.pathOf(object, id_));
    }
    for (const VersionId version : versionsUnder(store_, head)) {
      const bool stays = then != nullptr &&
                         (then->head == version || std::ranges::count(then->versions, version.number) > 0);
      if (!stays) store_.versions.discard(version, context_.now);
    }
    for (const VersionNumber number : removalsOf(store_, here_, object))
      store_.versions.eraseRemoval({{object, number}, here_});
    store_.heads.erase(head);
  }

  void bringBack(const SavedObject& then) {
    const ObjectId object = then.head.object;
    for (const VersionNumber number : then.versions) {
      store_.versions.setStatus({object, number}, Status::temporary);
      revived_.push_back({object, number});
    }
    for (const VersionNumber number : then.removed) store_.versions.insertRemoval({{object, number}, here_});
    Version version = store_.versions.get(then.head);
    version.deleted = then.deleted;
    store_.heads.put(Head::of(version, here_));
    // A new object that lost its only version lost its lock too. Nobody else can have one.
    if (context_.locks.find(id_, object, Basis::checkout) == nullptr)
      context_.locks.put(object, {.holder = id_, .mode = Mode::derive, .since = context_.now});
  }

  void restoreLinks(const SavedWork& saved) {
    auto& links = store_.links;
    for (const LinkId id : links.removalsIn(here_)) links.eraseRemoval(id, here_);
    for (const LinkId id : saved.linkRemovals) {
      const auto stored = links.find(id);
      if (stored && stored->link.workspace != here_ && showsLink(view_, *stored))
        links.insertRemoval(id, here_);
    }
    for (const auto& stored : links.in(here_)) {
      if (std::ranges::count(saved.links, stored.link.id, &versioning::SavedLink::id) == 0)
        links.erase(stored.link.id);
    }
    for (const auto& [id, a, b] : saved.links) {
      if (!links.find(id) && view_.holds(a) && view_.holds(b) && !linkBetween(view_, a, b))
        links.insert({.a = a, .b = b, .workspace = here_});
    }
  }

  void requireWhole() {
    for (const ObjectId object : rewound_) {
      const auto version = store_.heads.find(object, here_) ? view_.last(object) : std::nullopt;
      if (!version || version->deleted) continue;
      requireFreePath(context_, view_, object, version->state.path);
      requireReferences(context_, view_, object, version->state);
    }
    std::vector<ObjectId> own = rewound_;
    std::erase_if(own, [&](ObjectId object) { return !store_.heads.find(object, here_); });
    std::set<ObjectId> culprits = lackedByTaker(view_, own, revived_);
    culprits.merge(brokenForLoser(context_.hierarchy, id_, rewound_));
    if (culprits.empty()) return;
    const std::vector<ObjectId> objects(culprits.begin(), culprits.end());
    refuse(ErrorCode::dependency, {.objects = objects},
           "The state at that savepoint does not go with what has since become of {}. Change that back "
           "first, or "
           "restore single versions.",
           context_.holders.listPaths(objects, id_));
  }

  /// Locks stay, but for those on what the rollback has unmade.
  void dropLocksOnNothing(ObjectId object) {
    const bool known = view_.head(object).has_value();
    if (!known) context_.locks.erase(id_, object, Basis::checkout);
    for (const auto& lock : store_.regionLocks.heldBy(id_, object)) {
      const auto& feature = lock.region.feature;
      if (!known || !LayerView(view_, store_.layers.get(lock.layer)).exists() ||
          (feature && Footprint(store_, lock.layer, *feature).rows().empty()))
        store_.regionLocks.erase(lock.id);
    }
  }

  Context& context_;
  Store& store_;
  TransactionId id_;
  WorkspaceId here_;
  const View& view_;
  std::vector<ObjectId> rewound_;  ///< Those whose head, versions or removals changed.
  std::vector<VersionId> revived_;
};

}  // namespace

std::vector<ObjectId> rollBackTo(Context& context, const TransactionRecord& transaction,
                                 const SavedWork& saved) {
  return Rollback(context, transaction).run(saved);
}

}  // namespace tranca::workspace
