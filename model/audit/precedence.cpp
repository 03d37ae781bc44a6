#include "tranca/model/audit/precedence.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace tranca::audit {
namespace {

constexpr Node noNode = UINT32_MAX;

std::pair<Node, Node> endsOf(const Edge& edge) { return {edge.from, edge.to}; }

}  // namespace

PrecedenceGraph::PrecedenceGraph(const History& history)
    : aborted_(history.aborted()), size_(static_cast<Node>(history.numbers.size())) {
  std::vector<Operation> accesses = history.operations;
  std::erase_if(accesses, [&](const Operation& each) { return each.ends() || aborted_[each.node]; });
  std::ranges::stable_sort(accesses, {}, &Operation::datum);
  for (auto first = accesses.begin(); first != accesses.end();) {
    const auto last = std::find_if(first, accesses.end(),
                                   [&](const Operation& each) { return each.datum != first->datum; });
    addConflicts({first, last});
    first = last;
  }
  std::ranges::stable_sort(edges_, {}, endsOf);
  edges_.erase(std::ranges::unique(edges_, {}, endsOf).begin(), edges_.end());
}

// The operations fall into runs that do not conflict among themselves. Each run conflicts with all of the
// next, and so precedes the later ones through it.
void PrecedenceGraph::addConflicts(std::span<const Operation> onOneDatum) {
  std::vector<Node> earlier;
  std::vector<Node> run;
  for (std::size_t index = 0; index < onOneDatum.size(); ++index) {
    const Operation& operation = onOneDatum[index];
    run.push_back(operation.node);
    const bool goesOn = operation.action != Action::write && index + 1 < onOneDatum.size() &&
                        onOneDatum[index + 1].action == operation.action;
    if (goesOn) continue;
    std::ranges::sort(run);
    run.erase(std::unique(run.begin(), run.end()), run.end());
    if (!earlier.empty()) connect(earlier, run, operation.datum);
    earlier.swap(run);
    run.clear();
  }
}

void PrecedenceGraph::connect(const std::vector<Node>& earlier, const std::vector<Node>& later, Datum datum) {
  // A transaction that is in both runs must be the hub: through a junction it would precede itself.
  const auto both =
      std::ranges::find_if(later, [&](Node n) { return std::ranges::binary_search(earlier, n); });
  Node hub = 0;
  if (both != later.end()) {
    hub = *both;
  } else if (earlier.size() == 1 || later.size() == 1) {
    hub = earlier.size() == 1 ? earlier.front() : later.front();
  } else {
    hub = size_++;
  }
  for (const Node node : earlier) {
    if (node != hub) edges_.push_back({node, hub, datum});
  }
  for (const Node node : later) {
    if (node != hub) edges_.push_back({hub, node, datum});
  }
}

std::span<const Edge> PrecedenceGraph::edgesFrom(Node node) const {
  const auto found = std::ranges::equal_range(edges_, node, {}, &Edge::from);
  return {found.begin(), found.end()};
}

std::vector<Node> PrecedenceGraph::sorted() const {
  std::vector<std::size_t> awaited(size_);
  for (const Edge& edge : edges_) ++awaited[edge.to];
  // Junctions go first, so that they hold no transaction back.
  const auto later = [&](Node a, Node b) {
    return std::pair(!isJunction(a), a) > std::pair(!isJunction(b), b);
  };
  std::priority_queue<Node, std::vector<Node>, decltype(later)> ready(later);
  for (Node node = 0; node < size_; ++node) {
    if (awaited[node] == 0) ready.push(node);
  }
  std::vector<Node> order;
  while (!ready.empty()) {
    order.push_back(ready.top());
    ready.pop();
    for (const Edge& edge : edgesFrom(order.back())) {
      if (--awaited[edge.to] == 0) ready.push(edge.to);
    }
  }
  return order;
}

std::optional<std::vector<Node>> PrecedenceGraph::serialOrder() const {
  auto order = sorted();
  if (order.size() < size_) return std::nullopt;
  std::erase_if(order, [&](Node node) { return isJunction(node) || isLeftOut(node); });
  return order;
}

std::vector<Node> PrecedenceGraph::cycle() const {
  std::vector<bool> stuck(size_, true);
  for (const Node node : sorted()) stuck[node] = false;
  // Each node that could not be sorted has such a node before it, so going back ends in a cycle.
  std::vector<Node> before(size_, noNode);
  Node node = noNode;
  for (const Edge& edge : edges_) {
    if (!stuck[edge.from]) continue;
    before[edge.to] = std::min(before[edge.to], edge.from);
    node = std::min(node, edge.to);
  }
  if (node == noNode) return {};
  for (; stuck[node]; node = before[node]) stuck[node] = false;
  auto nodes = shortestCycleThrough(node);
  std::ranges::rotate(nodes, std::ranges::min_element(nodes));
  return nodes;
}

std::vector<Node> PrecedenceGraph::shortestCycleThrough(Node start) const {
  std::vector<Node> reachedFrom(size_, noNode);
  for (std::queue<Node> front({start}); reachedFrom[start] == noNode; front.pop()) {
    for (const Edge& edge : edgesFrom(front.front())) {
      if (reachedFrom[edge.to] != noNode) continue;
      reachedFrom[edge.to] = edge.from;
      front.push(edge.to);
    }
  }
  std::vector<Node> nodes{start};
  while (reachedFrom[nodes.back()] != start) nodes.push_back(reachedFrom[nodes.back()]);
  std::ranges::reverse(nodes);
  return nodes;
}

}  // namespace tranca::audit
