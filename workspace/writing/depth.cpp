#include "tranca/workspace/writing/depth.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "tranca/model/error.hpp"

// Both walks have a stack of their own, since stored assemblies can be deeper than the call stack. A version
// has an entry from the time it is opened, so each is read once, and a circle ends.

namespace tranca::workspace {
namespace {

/// Measures the longest chain of references beneath components.
class Descent {
 public:
  Descent(Store& store, Heights& known) : store_(store), known_(known) {}

  std::size_t heightOver(const std::vector<Component>& components) {
    open_.push_back({std::nullopt, components});
    while (true) {
      Open& top = open_.back();
      if (!top.unread.empty()) {
        readComponent();
      } else if (top.version) {
        known_.ofVersions[*top.version] = top.height;
        open_.pop_back();
      } else {
        const std::size_t height = top.height;
        open_.pop_back();
        return height;
      }
    }
  }

 private:
  struct Open {
    std::optional<VersionId> version;
    std::vector<Component> unread;
    std::size_t height = 0;
  };

  // A component stays unread until all the versions that it can mean are measured.
  void readComponent() {
    const Component component = open_.back().unread.back();
    const auto height =
        component.version ? heightOf({component.object, *component.version}) : tallestHead(component.object);
    if (!height) return;
    open_.back().height = std::max(open_.back().height, *height + 1);
    open_.back().unread.pop_back();
  }

  /// Nothing if the version had to be opened.
  std::optional<std::size_t> heightOf(VersionId id) {
    const auto [entry, isNew] = known_.ofVersions.try_emplace(id, 0);
    if (!isNew) return entry->second;
    open_.push_back({id, store_.versions.get(id).state.components});
    return std::nullopt;
  }

  std::optional<std::size_t> tallestHead(ObjectId object) {
    if (const auto found = known_.ofObjects.find(object); found != known_.ofObjects.end())
      return found->second;
    std::size_t tallest = 0;
    for (const versioning::Head& head : store_.heads.of(object)) {
      if (!head.counts || !head.assembly || head.deleted()) continue;
      const auto height = heightOf(head.version);
      if (!height) return std::nullopt;
      tallest = std::max(tallest, *height);
    }
    return known_.ofObjects[object] = tallest;
  }

  Store& store_;
  Heights& known_;
  std::vector<Open> open_;
};

/// Measures the longest chain of references from anyone's current version down to an object's next one.
class Ascent {
 public:
  explicit Ascent(Store& store) : store_(store) {}

  std::size_t levelsAbove(ObjectId object) {
    std::vector<Open> open{{{}, usesOf(object).dynamic, 0}};
    while (open.size() > 1 || !open.back().unread.empty()) {
      Open& top = open.back();
      if (top.unread.empty()) {
        levels_[top.version] = top.levels;
        open.pop_back();
      } else if (const auto [entry, isNew] = levels_.try_emplace(top.unread.back()); isNew) {
        open.push_back(opened(entry->first));
      } else {
        if (const Levels user = entry->second) top.levels = std::max(top.levels.value_or(0), *user + 1);
        top.unread.pop_back();
      }
    }
    return open.back().levels.value_or(0);
  }

 private:
  /// Absent for an old version that no current one reaches.
  using Levels = std::optional<std::size_t>;

  struct Open {
    VersionId version;
    std::vector<VersionId> unread;
    Levels levels;
  };

  struct Uses {
    std::vector<VersionId> heads;
    std::vector<VersionId> dynamic;
    std::unordered_map<VersionNumber, std::vector<VersionId>> pinning;
  };

  Open opened(VersionId id) {
    Uses& uses = usesOf(id.object);
    Open open{id, std::move(uses.pinning[id.number]), std::nullopt};
    if (std::ranges::find(uses.heads, id) == uses.heads.end()) return open;
    open.unread.insert(open.unread.end(), uses.dynamic.begin(), uses.dynamic.end());
    open.levels = 0;
    return open;
  }

  Uses& usesOf(ObjectId object) {
    const auto [entry, isNew] = uses_.try_emplace(object);
    Uses& uses = entry->second;
    if (!isNew) return uses;
    for (const versioning::Head& head : store_.heads.of(object)) {
      if (head.counts && !head.deleted()) uses.heads.push_back(head.version);
    }
    for (const auto& [user, pinned] : store_.versions.referrers(object))
      (pinned ? uses.pinning[*pinned] : uses.dynamic).push_back(user.id);
    return uses;
  }

  Store& store_;
  std::unordered_map<ObjectId, Uses> uses_;
  std::unordered_map<VersionId, Levels> levels_;
};

}  // namespace

bool endsAtLeaf(const Component& component, const std::vector<versioning::Head>& heads) {
  if (!component.version) return std::ranges::none_of(heads, &versioning::Head::assembly);
  return std::ranges::any_of(heads, [&](const versioning::Head& head) {
    return head.version.number == component.version && !head.deleted() && !head.assembly;
  });
}

void requireShallow(Context& context, ObjectId object, const Path& path, const std::vector<Component>& nested,
                    const std::vector<Component>& settled) {
  if (nested.empty() && !settled.empty()) return;
  Descent descent(context.store, context.heights);
  const std::size_t beneath = std::max<std::size_t>(1, descent.heightOver(nested));
  const std::size_t above =
      context.store.versions.isReferredTo(object) ? Ascent(context.store).levelsAbove(object) : 0;
  const std::size_t limit = context.engine.settings.maxAssemblyDepth;
  if (above + beneath <= limit || beneath <= descent.heightOver(settled)) return;
  refuse(ErrorCode::tooLarge, {.objects = {object}},
         "An assembly would be {} levels deep: {} above '{}' and {} beneath it, counting everyone's "
         "unfinished work. The limit is {}. Flatten it, or have `max_assembly_depth` raised.",
         above + beneath, above, path.text(), beneath, limit);
}

}  // namespace tranca::workspace
