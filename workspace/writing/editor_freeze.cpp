// The Editor's freeze: C4.

#include <ranges>
#include <unordered_map>
#include <unordered_set>

#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/view/tree.hpp"
#include "tranca/workspace/writing/editor.hpp"

namespace tranca::workspace {
namespace {

/// The nodes with a dynamic reference beneath them, every part before its assemblies.
std::vector<const TreeNode*> unfrozenNodes(const Tree& tree) {
  std::vector<const TreeNode*> nodes;
  std::unordered_set<VersionId> unfrozen;
  for (const TreeNode& node : std::views::reverse(tree)) {
    for (const TreeEdge& edge : node.components) {
      if (!edge.dynamic && !unfrozen.contains({edge.object, edge.version.value()})) continue;
      unfrozen.insert(node.id);
      nodes.push_back(&node);
      break;
    }
  }
  return nodes;
}

void requireNoOverlay(const View& shown, ObjectId object) {
  const Head head = shown.head(object).value();
  if (head.heldAs == HeldAs::own) return;
  refuse(ErrorCode::dependency, {.objects = {object}},
         "'{}' is held as a {}, which cannot be frozen or pinned. Give it up first.",
         shown.versionOf(head).state.path.text(), nameOf(head.heldAs));
}

void requireFreezable(const View& shown, const View& beneath, const TreeNode& node) {
  if (!beneath.isCurrent(node.id)) {
    refuse(ErrorCode::dependency, {.objects = {node.id.object}},
           "The pinned version {} of '{}' has dynamic references and is not current, so it cannot be frozen. "
           "Pin its current version instead.",
           node.id.number.value, node.path.text());
  }
  for (const TreeEdge& edge : node.components) {
    if (edge.dynamic) requireNoOverlay(shown, edge.object);
  }
}

}  // namespace

Version Editor::freeze(ObjectId object) {
  shown_.current(object);
  requireNoOverlay(shown_, object);
  const Tree tree = resolveTree(beneath_, beneath_.current(object));
  const auto nodes = unfrozenNodes(tree);

  std::vector<ObjectId> unlocked;
  for (const TreeNode* node : nodes) {
    requireFreezable(shown_, beneath_, *node);
    if (!derives(node->id.object)) unlocked.push_back(node->id.object);
  }
  if (!unlocked.empty()) {
    refuse(ErrorCode::lockRequired, {.objects = unlocked},
           "Freezing changes '{}'{}, and so needs the derive lock. Check out the tree first.",
           beneath_.current(unlocked.front()).state.path.text(),
           unlocked.size() > 1 ? fmt::format(" and {} more", unlocked.size() - 1) : "");
  }

  std::unordered_map<VersionId, VersionNumber> frozenAs;
  for (const TreeNode* node : nodes) {
    const Version assembly = beneath_.current(node->id.object);
    State state = assembly.state;
    for (std::size_t index = 0; index < state.components.size(); ++index) {
      const VersionId part{state.components[index].object, node->components[index].version.value()};
      const auto frozen = frozenAs.find(part);
      state.components[index].version = frozen == frozenAs.end() ? part.number : frozen->second;
    }
    frozenAs[node->id] = write(assembly, std::move(state)).id.number;
  }
  return shown_.withNeighbours(shown_.current(object));
}

}  // namespace tranca::workspace
