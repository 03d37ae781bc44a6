#include "tranca/workspace/checking/invariants.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "tranca/model/error.hpp"
#include "tranca/versioning/upkeep/row_checks.hpp"
#include "tranca/workspace/locks/holders.hpp"
#include "tranca/workspace/publishing/wholeness.hpp"

namespace tranca::workspace {
namespace {

using versioning::Fault;

/// Finds the assemblies of one view that contain themselves. Each version is entered once.
class AssemblyCycles {
 public:
  explicit AssemblyCycles(const View& view) : view_(view) {}

  /// Whether a cycle that was not found before lies beneath `root`.
  bool findsFrom(VersionId root) {
    bool found = false;
    enter(root);
    while (!path_.empty()) {
      auto& [id, unread] = path_.back();
      if (unread.empty()) {
        onPath_[id] = false;
        path_.pop_back();
        continue;
      }
      const Component part = unread.back();
      unread.pop_back();
      const auto head = view_.head(part.object);
      if (!head || (!part.version && (!head->assembly || head->deleted()))) continue;
      found |= enter({part.object, part.version.value_or(head->version.number)});
    }
    return found;
  }

 private:
  /// Returns whether it is on the present path.
  bool enter(VersionId id) {
    if (const auto seen = onPath_.find(id); seen != onPath_.end()) return seen->second;
    auto version = view_.store().versions.find(id);
    onPath_[id] = true;
    path_.emplace_back(id, version ? std::move(version->state.components) : std::vector<Component>{});
    return false;
  }

  const View& view_;
  std::vector<std::pair<VersionId, std::vector<Component>>> path_;
  std::unordered_map<VersionId, bool> onPath_;
};

class Inspection {
 public:
  explicit Inspection(versioning::Database& database) : store_(database), locks_(store_.locks.all()) {}

  std::vector<Fault> run() {
    checkPublic();
    for (const TransactionId id : store_.transactions.active()) checkChanges(id);
    versioning::forEachLiveVersion(store_.connection,
                                   [&](VersionId id, WorkspaceId home) { checkReferences(id, home); });
    for (const ObjectId object : locks_.objects()) checkLocksOn(object);
    if (!store_.lockIndex.agreesWith(store_.locks.all()))
      found_["L6: the index of locks disagrees with a lock."];
    for (const ObjectId dataset : store_.layers.datasets()) {
      for (const auto& layer : store_.layers.of(dataset)) checkAreasOf(layer);
    }
    std::vector<Fault> faults;
    faults.reserve(found_.size());
    for (auto& [what, versions] : found_) faults.push_back({what, {versions.begin(), versions.end()}});
    return faults;
  }

 private:
  void checkHead(const View& view, const Head& head, AssemblyCycles& cycles) {
    Wholeness wholeness(view, Pending::ignored);
    wholeness.testCurrent(head.object());
    if (head.workspace != publicWorkspace) wholeness.testUsers(head.object());
    if (!wholeness.culprits().empty()) {
      found_[fmt::format("P3: in {}, a path is taken twice or a reference is loose.",
                         toString(view.workspace()))]
          .insert(head.version);
    }
    if (head.assembly && !head.deleted() && cycles.findsFrom(head.version))
      found_[fmt::format("P3: in {}, an assembly contains itself.", toString(view.workspace()))].insert(
          head.version);
  }

  void checkPublic() {
    AssemblyCycles cycles(public_);
    public_.visit("", {}, View::Match::prefix, [&](const Head& head) {
      checkHead(public_, head, cycles);
      return true;
    });
  }

  void checkChanges(TransactionId id) {
    const View& view = hierarchy_.view(id);
    AssemblyCycles cycles(view);
    for (const Head& head : store_.heads.changesIn(workspaceOf(id))) {
      checkHead(view, head, cycles);
      const auto holds = [&](const Terms* terms) {
        return terms->holder == id && (terms->mode == Mode::derive || terms->basis == Basis::released);
      };
      if (std::ranges::none_of(locks_.on(head.object()), holds))
        found_[fmt::format("P1: {} has a change without its derive lock.", toString(id))].insert(
            head.version);
    }
  }

  void checkReferences(VersionId id, WorkspaceId home) {
    Wholeness wholeness(home == publicWorkspace ? public_ : hierarchy_.view(transactionOf(home)),
                        Pending::ignored);
    wholeness.testVersion(id);
    if (!wholeness.culprits().empty()) found_["C2: a reference of a version does not resolve."].insert(id);
  }

  bool clash(const Terms& a, const Terms& b) {
    const bool released = a.basis == Basis::released || b.basis == Basis::released;
    return a.holder < b.holder && !released && !compatible(a.mode, b.mode) &&
           !hierarchy_.related(a.holder, b.holder);
  }

  void checkLocksOn(ObjectId object) {
    for (const Terms* a : locks_.on(object)) {
      for (const Terms* b : locks_.on(object)) {
        if (!clash(*a, *b)) continue;
        found_[fmt::format("L4: the locks of {} and {} on {} conflict.", toString(a->holder),
                           toString(b->holder), toString(object))];
      }
    }
  }

  void checkAreasOf(const versioning::LayerRecord& layer) {
    const auto locks = store_.regionLocks.coarseOn(layer.id);
    RegionHolders holders(hierarchy_);
    for (const auto& a : locks) {
      for (const auto& b : locks) {
        if (!clash(a.terms, b.terms) ||
            !holders.overlap(layer.id, a.terms.holder, a.region, b.terms.holder, b.region))
          continue;
        found_[fmt::format("G4: the areas of {} and {} in the layer '{}' conflict.", toString(a.terms.holder),
                           toString(b.terms.holder), layer.name)];
      }
    }
  }

  Store store_;
  LockTable locks_;
  Hierarchy hierarchy_{store_};
  View public_{store_, publicWorkspace};
  std::map<std::string, std::set<VersionId>> found_;
};

}  // namespace

std::vector<Fault> checkInvariants(versioning::Database& database) {
  const versioning::Savepoint snapshot(database);
  auto faults = versioning::checkRows(database);
  return faults.empty() ? Inspection(database).run() : faults;
}

}  // namespace tranca::workspace
