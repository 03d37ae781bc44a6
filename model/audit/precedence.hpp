#pragma once

#include <optional>
#include <span>

#include "tranca/model/audit/history.hpp"

namespace tranca::audit {

struct Edge {
  Node from = 0;
  Node to = 0;
  Datum datum = 0;  ///< One of those that the two conflict on.
};

/// H1: the precedence graph of the transactions that did not abort.
///
/// It has the paths of the full graph, but at most two edges for each operation: a conflict that follows from
/// others is left out, and where many transactions precede many others, they do so through a *junction*, a
/// node that is no transaction.
class PrecedenceGraph {
 public:
  explicit PrecedenceGraph(const History& history);

  /// Sorted by their ends, and each once.
  const std::vector<Edge>& edges() const { return edges_; }
  Node size() const { return size_; }
  bool isJunction(Node node) const { return node >= aborted_.size(); }
  bool isLeftOut(Node node) const { return !isJunction(node) && aborted_[node]; }

  /// The first of the equivalent serial orders. Nothing if there is a cycle.
  std::optional<std::vector<Node>> serialOrder() const;
  /// Each node precedes the next, and the last the first, which is the lowest. Empty if there is none.
  std::vector<Node> cycle() const;

 private:
  void addConflicts(std::span<const Operation> onOneDatum);
  void connect(const std::vector<Node>& earlier, const std::vector<Node>& later, Datum datum);
  std::span<const Edge> edgesFrom(Node node) const;
  /// All the nodes that no cycle leads to.
  std::vector<Node> sorted() const;
  std::vector<Node> shortestCycleThrough(Node start) const;

  std::vector<bool> aborted_;
  Node size_;
  std::vector<Edge> edges_;
};

}  // namespace tranca::audit
