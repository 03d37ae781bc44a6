#include "tranca/model/audit/verdict.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "tranca/model/audit/view_order.hpp"

namespace tranca::audit {
namespace {

constexpr std::size_t nowhere = SIZE_MAX;

/// For each transaction, the place of its operation `end` in the history.
std::vector<std::size_t> placesOf(const History& history, Action end) {
  std::vector<std::size_t> places(history.numbers.size(), nowhere);
  for (std::size_t place = 0; place < history.operations.size(); ++place) {
    if (history.operations[place].action == end) places[history.operations[place].node] = place;
  }
  return places;
}

void findDirtyAccesses(const History& history, Verdict& verdict) {
  const auto& operations = history.operations;
  const auto commits = placesOf(history, Action::commit);
  const auto aborts = placesOf(history, Action::abort);
  // The writes of each datum make a stack, since an abort uncovers the write before.
  std::vector<std::size_t> top(history.data, nowhere);
  std::vector<std::size_t> beneath(operations.size(), nowhere);
  std::set<std::tuple<bool, Node, Node, Datum>> found;
  for (std::size_t place = 0; place < operations.size(); ++place) {
    const auto [action, node, datum] = operations[place];
    if (operations[place].ends()) continue;
    std::size_t& write = top[datum];
    while (write != nowhere && aborts[operations[write].node] < place) write = beneath[write];
    const Node writer = write == nowhere ? node : operations[write].node;
    const bool reads = action == Action::read;
    if (writer != node && commits[writer] > place && found.emplace(reads, node, writer, datum).second) {
      (reads ? verdict.dirtyReads : verdict.dirtyWrites)
          .push_back({node, writer, datum, write, reads && commits[node] < commits[writer]});
    }
    if (action == Action::write) beneath[place] = std::exchange(write, place);
  }
}

}  // namespace

bool Verdict::recoverable() const { return std::ranges::none_of(dirtyReads, &DirtyAccess::unrecoverable); }

Verdict classify(const History& history, const PrecedenceGraph& graph) {
  Verdict verdict{.serialOrder = graph.serialOrder()};
  findDirtyAccesses(history, verdict);
  if (verdict.serialOrder) {
    verdict.viewSerializable = true;
    return verdict;
  }
  verdict.cycle = graph.cycle();
  std::erase_if(verdict.cycle, [&](Node node) { return graph.isJunction(node); });
  if (suitsViewTest(history)) {
    verdict.viewOrder = viewOrderOf(history);
    verdict.viewSerializable = verdict.viewOrder.has_value();
  }
  return verdict;
}

std::vector<Number> numbersOf(const History& history, const std::vector<Node>& nodes) {
  std::vector<Number> numbers;
  numbers.reserve(nodes.size());
  for (const Node node : nodes) numbers.push_back(history.numbers[node]);
  return numbers;
}

}  // namespace tranca::audit
