#include "tranca/workspace/baselines/comparison.hpp"

#include <algorithm>
#include <map>
#include <ranges>
#include <set>
#include <tuple>
#include <unordered_set>

#include "tranca/workspace/baselines/baseline_view.hpp"

namespace tranca::workspace {
namespace {

struct Tally {
  std::optional<std::int64_t> total = 0;
  VersionId named;  ///< A version that gives the line its path.
};

/// What one side of a comparison has.
struct Inventory {
  std::map<ObjectId, VersionNumber> versions;
  std::map<ObjectId, Tally> quantities;

  void count(const TreeNode& node) {
    Tally& tally = quantities[node.id.object];
    tally.named = std::max(tally.named, node.id);
    if (!tally.total || !node.total || __builtin_add_overflow(*tally.total, *node.total, &*tally.total))
      tally.total.reset();
  }
  std::optional<VersionNumber> versionOf(ObjectId object) const {
    const auto found = versions.find(object);
    return found == versions.end() ? std::nullopt : std::optional{found->second};
  }
  Tally tallyOf(ObjectId object) const {
    const auto found = quantities.find(object);
    return found == quantities.end() ? Tally{} : found->second;
  }
};

Inventory inventoryOfTree(const View& view, ObjectId object) {
  Inventory inventory;
  const auto root = view.last(object);
  if (!root || root->deleted) return inventory;
  const Tree tree = resolveTree(view, *root);
  for (const Head& member : membersOf(tree)) inventory.versions[member.object()] = member.version.number;
  for (const TreeNode& node : tree) inventory.count(node);
  return inventory;
}

/// The bill of materials of a whole workspace is that of one of each assembly that nothing uses.
Inventory inventoryOfAll(const View& view) {
  Inventory inventory;
  Version everything;
  view.visit("", {}, View::Match::prefix, [&](const Head& head) {
    inventory.versions[head.object()] = head.version.number;
    if (head.assembly) everything.state.components.push_back({head.object()});
    return true;
  });
  const Tree reached = resolveTree(view, everything);
  std::unordered_set<ObjectId> used;
  for (const TreeNode& node : reached | std::views::drop(1)) {
    for (const TreeEdge& edge : node.components) used.insert(edge.object);
  }
  std::erase_if(everything.state.components, [&](const Component& top) { return used.contains(top.object); });
  const Tree built = resolveTree(view, everything);
  for (const TreeNode& node : built | std::views::drop(1)) inventory.count(node);
  return inventory;
}

template <class Map>
std::set<ObjectId> objectsOfEither(const Map& a, const Map& b) {
  std::set<ObjectId> objects;
  for (const auto& entry : a) objects.insert(entry.first);
  for (const auto& entry : b) objects.insert(entry.first);
  return objects;
}

template <class Line>
void orderLinesByPath(std::vector<Line>& lines) {
  std::ranges::sort(lines, {}, [](const Line& line) { return std::tie(line.path, line.object); });
}

}  // namespace

Comparison compareSides(const Compared& from, const Compared& to) {
  const auto inventoryOf = [](const Compared& side) {
    return side.root ? inventoryOfTree(side.view, *side.root) : inventoryOfAll(side.view);
  };
  const Inventory before = inventoryOf(from);
  const Inventory after = inventoryOf(to);
  auto& stored = from.view.store().versions;

  Comparison comparison;
  for (const ObjectId object : objectsOfEither(before.versions, after.versions)) {
    VersionDifference line{.object = object, .from = before.versionOf(object), .to = after.versionOf(object)};
    if (line.from == line.to) continue;
    line.path = stored.pathOf({object, line.to ? *line.to : line.from.value()});
    if (line.from) line.oldPath = stored.pathOf({object, *line.from});
    if (line.oldPath == line.path) line.oldPath.reset();
    comparison.versions.push_back(std::move(line));
  }
  for (const ObjectId object : objectsOfEither(before.quantities, after.quantities)) {
    const Tally then = before.tallyOf(object);
    const Tally now = after.tallyOf(object);
    if (then.total == now.total) continue;
    comparison.billOfMaterials.push_back(
        {object, stored.pathOf(now.total == 0 ? then.named : now.named), then.total, now.total});
  }
  orderLinesByPath(comparison.versions);
  orderLinesByPath(comparison.billOfMaterials);
  return comparison;
}

}  // namespace tranca::workspace
