#include "tranca/formats/usages.hpp"

#include "tranca/formats/input/limits.hpp"

namespace tranca::formats {

void Usages::add(Node parent, Node child, std::uint64_t quantity) {
  const auto [edge, isNew] = edges_[parent].try_emplace(child, 0);
  edge->second = cappedSum(edge->second, quantity);
  if (isNew) ++parentCounts_[child];
}

std::vector<Usages::Node> Usages::topDown() const {
  std::vector<Node> order;
  for (const auto& edge : edges_) {
    if (!isUsed(edge.first)) order.push_back(edge.first);
  }
  auto waiting = parentCounts_;
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (const auto& [child, quantity] : edges_.at(order[done])) {
      if (--waiting[child] == 0 && edges_.contains(child)) order.push_back(child);
    }
  }
  if (order.size() != edges_.size()) throw Fault("an assembly or block in it contains itself");
  return order;
}

Usages::Quantities Usages::instances(const std::vector<Node>& roots) const {
  Quantities counts;
  for (const Node root : roots) counts[root] = 1;
  for (const Node parent : topDown()) {
    for (const auto& [child, quantity] : edges_.at(parent)) {
      counts[child] = cappedSum(counts[child], cappedProduct(counts[parent], quantity));
    }
  }
  return counts;
}

std::map<Usages::Node, Usages::Extent> Usages::extents() const {
  std::map<Node, Extent> extents;
  std::vector<Node> order = topDown();
  std::reverse(order.begin(), order.end());
  for (const Node parent : order) {
    Extent whole{.leaves = 0};
    for (const auto& [child, quantity] : edges_.at(parent)) {
      const Extent part = extents.contains(child) ? extents[child] : Extent{};
      whole.leaves = cappedSum(whole.leaves, cappedProduct(part.leaves, quantity));
      whole.depth = std::max(whole.depth, part.depth + 1);
    }
    limits::checkNesting(whole.depth);
    extents[parent] = whole;
  }
  return extents;
}

}  // namespace tranca::formats
