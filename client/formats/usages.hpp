#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

namespace tranca::formats {

/// Quantities stop here, so that they stay exact wherever JSON numbers are doubles.
inline constexpr std::uint64_t maxQuantity = 1'000'000'000'000'000;

constexpr std::uint64_t cappedSum(std::uint64_t left, std::uint64_t right) {
  return std::min(std::min(left, maxQuantity) + std::min(right, maxQuantity), maxQuantity);
}

constexpr std::uint64_t cappedProduct(std::uint64_t left, std::uint64_t right) {
  return right != 0 && left > maxQuantity / right ? maxQuantity : left * right;
}

/// An assembly inside one file: which nodes use which, and how many times.
class Usages {
 public:
  using Node = std::uint64_t;
  using Quantities = std::map<Node, std::uint64_t>;

  struct Extent {
    /// Placements of nodes that use nothing; such a node itself has 1.
    std::uint64_t leaves = 1;
    /// The usages on the longest way down.
    std::size_t depth = 0;
  };

  void add(Node parent, Node child, std::uint64_t quantity);

  /// The children of each parent.
  const std::map<Node, Quantities>& edges() const { return edges_; }
  bool isUsed(Node node) const { return parentCounts_.contains(node); }

  /// How many times each node is placed when each of `roots` is placed once.
  Quantities instances(const std::vector<Node>& roots) const;
  /// The extent of each parent.
  std::map<Node, Extent> extents() const;

 private:
  /// Each parent before the parents that it uses. A cycle is a fault.
  std::vector<Node> topDown() const;

  std::map<Node, Quantities> edges_;
  std::map<Node, std::size_t> parentCounts_;
};

}  // namespace tranca::formats
