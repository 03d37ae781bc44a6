#include "tranca/workspace/writing/cycles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "tranca/model/error.hpp"

namespace tranca::workspace {
namespace {

/// Breadth first, so that the cycle in the refusal is a short one.
class ContainmentSearch {
 public:
  ContainmentSearch(Store& store, ObjectId object) : store_(store), object_(object) {}

  /// The objects of the cycle, starting with the one that is written; empty if there is none.
  std::vector<ObjectId> run(const std::vector<Component>& added) {
    follow(object_, added);
    for (; !unread_.empty() && !reachedFrom_.contains(object_); unread_.pop_front()) {
      follow(unread_.front().object, store_.versions.get(unread_.front()).state.components);
    }
    std::vector<ObjectId> cycle;
    if (!reachedFrom_.contains(object_)) return cycle;
    for (ObjectId at = reachedFrom_.at(object_); at != object_; at = reachedFrom_.at(at)) cycle.push_back(at);
    cycle.push_back(object_);
    std::reverse(cycle.begin(), cycle.end());
    return cycle;
  }

 private:
  // A pinned part's heads are followed too: if one of them led here, that part would contain itself.
  void follow(ObjectId assembly, const std::vector<Component>& components) {
    for (const Component& component : components) {
      if (component.version) add({component.object, *component.version});
      if (!reachedFrom_.emplace(component.object, assembly).second) continue;
      for (const Head& head : store_.heads.of(component.object)) {
        if (head.counts && head.assembly) add(head.version);
      }
    }
  }

  void add(VersionId id) {
    if (seen_.insert(id).second) unread_.push_back(id);
  }

  Store& store_;
  ObjectId object_;
  std::unordered_map<ObjectId, ObjectId> reachedFrom_;
  std::unordered_set<VersionId> seen_;
  std::deque<VersionId> unread_;
};

}  // namespace

void requireAcyclic(const View& view, ObjectId object, const Path& path,
                    const std::vector<Component>& added) {
  const bool usesItself =
      std::any_of(added.begin(), added.end(), [&](const Component& c) { return c.object == object; });
  // Nothing can lead back to an object that nothing refers to, which spares new assemblies the search.
  if (!usesItself && (added.empty() || !view.store().versions.isReferredTo(object))) return;
  const auto cycle = ContainmentSearch(view.store(), object).run(added);
  if (cycle.empty()) return;

  Facts facts{.objects = cycle};
  std::vector<std::string> names;
  for (const ObjectId member : cycle) {
    facts.cycle.push_back(toString(member));
    const auto version = view.last(member);
    names.push_back(version ? version->state.path.text() : toString(member));
  }
  refuse(ErrorCode::cycle, std::move(facts),
         "'{}' would contain itself ({} > {}), counting the public workspace and everyone's unfinished work. "
         "Take one of those references away, and check that in to public first.",
         path.text(), fmt::join(names, " > "), names.front());
}

}  // namespace tranca::workspace
