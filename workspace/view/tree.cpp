#include "tranca/workspace/view/tree.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace tranca::workspace {
namespace {

/// Walks depth first with a stack of its own, since an assembly can be deeper than the call stack.
class TreeBuilder {
 public:
  explicit TreeBuilder(const View& view) : view_(view) {}

  Tree build(const Version& root) {
    enter(root);
    while (!open_.empty()) open_.back().unread.empty() ? leave() : readComponent();
    std::reverse(finished_.begin(), finished_.end());
    return std::move(finished_);
  }

 private:
  struct OpenNode {
    TreeNode node;
    std::vector<Component> unread;
  };

  void enter(Version version) {
    seen_.insert(version.id);
    open_.push_back(
        {{version.id, std::move(version.state.path), version.deleted}, std::move(version.state.components)});
  }

  // Components are read last to first, so that the reversed result has them in their own order.
  void readComponent() {
    OpenNode& parent = open_.back();
    const Component component = parent.unread.back();
    parent.unread.pop_back();
    auto part = view_.resolve(component);
    parent.node.components.push_back({component.object, part ? std::optional{part->id.number} : std::nullopt,
                                      !component.version, component.quantity});
    if (part && !seen_.contains(part->id)) enter(std::move(*part));
  }

  void leave() {
    TreeNode& node = finished_.emplace_back(std::move(open_.back().node));
    std::reverse(node.components.begin(), node.components.end());
    open_.pop_back();
  }

  const View& view_;
  std::unordered_set<VersionId> seen_;
  std::vector<OpenNode> open_;
  Tree finished_;
};

std::optional<std::int64_t> addUses(std::optional<std::int64_t> total, std::optional<std::int64_t> assemblies,
                                    std::int64_t quantity) {
  std::int64_t uses = 0;
  if (!total || !assemblies || __builtin_mul_overflow(*assemblies, quantity, &uses) ||
      __builtin_add_overflow(*total, uses, &uses)) {
    return std::nullopt;
  }
  return uses;
}

void addTotals(Tree& tree) {
  std::unordered_map<VersionId, std::size_t> position;
  for (std::size_t index = 0; index < tree.size(); ++index) {
    position[tree[index].id] = index;
    tree[index].total = index == 0 ? 1 : 0;
  }
  for (std::size_t index = 0; index < tree.size(); ++index) {
    for (const TreeEdge& edge : tree[index].components) {
      if (!edge.version) continue;
      const std::size_t part = position.at({edge.object, *edge.version});
      // An edge that points back closes a copy's cycle, and counts for nothing.
      if (part > index) tree[part].total = addUses(tree[part].total, tree[index].total, edge.quantity);
    }
  }
}

}  // namespace

Tree resolveTree(const View& view, const Version& root) {
  Tree tree = TreeBuilder(view).build(root);
  addTotals(tree);
  return tree;
}

std::vector<ObjectId> coverOf(const View& view, const Target& target, Deleted deleted) {
  std::vector<ObjectId> cover{target.object};
  if (target.scope == Scope::self || target.region) return cover;
  std::unordered_set<VersionId> seen;
  std::vector<Component> unread{{target.object}};
  while (!unread.empty()) {
    const Component component = unread.back();
    unread.pop_back();
    const auto head = view.head(component.object);
    if (!head) continue;
    const VersionId id{component.object, component.version.value_or(head->version.number)};
    if (!seen.insert(id).second) continue;
    const bool current = id == head->version;
    if (current && id.object != target.object && (!head->deleted() || deleted == Deleted::included)) {
      cover.push_back(id.object);
    }
    if (current && !head->assembly) continue;
    const auto components = view.store().versions.get(id).state.components;
    unread.insert(unread.end(), components.rbegin(), components.rend());
  }
  return cover;
}

}  // namespace tranca::workspace
