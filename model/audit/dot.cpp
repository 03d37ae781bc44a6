#include "tranca/model/audit/dot.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <set>

namespace tranca::audit {
namespace {

/// Graphviz refuses a string of more than 16 KiB, and a label near that is of no use.
constexpr std::size_t longestLabel = 1100;

/// Graphviz reads backslashes and HTML entities in a label, and takes bytes that are not UTF-8 for Latin-1.
std::string dotLabel(std::string_view text) {
  std::string label = "\"";
  while (!text.empty() && label.size() < longestLabel) {
    utf8proc_int32_t code = 0;
    const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
    const std::string_view character = text.substr(0, size > 0 ? static_cast<std::size_t>(size) : 1);
    text.remove_prefix(character.size());
    if (size <= 0 || utf8proc_category(code) == UTF8PROC_CATEGORY_CC) {
      label += size <= 0 ? "\uFFFD" : " ";
    } else if (code == '&') {
      label += "&amp;";
    } else {
      if (code == '"' || code == '\\') label += '\\';
      label += character;
    }
  }
  return label + (text.empty() ? "\"" : "...\"");
}

}  // namespace

std::string toDot(const History& history, const PrecedenceGraph& graph, const Labels& labels) {
  const auto id = [&](Node node) {
    return graph.isJunction(node) ? fmt::format("j{}", node) : std::to_string(history.numbers[node]);
  };
  const auto cycle = graph.cycle();
  std::set<std::pair<Node, Node>> inCycle;
  for (std::size_t index = 0; index < cycle.size(); ++index)
    inCycle.emplace(cycle[index], cycle[(index + 1) % cycle.size()]);

  std::string dot = "digraph precedence {\n  rankdir=LR;\n";
  for (Node node = 0; node < graph.size(); ++node) {
    if (graph.isLeftOut(node)) continue;
    dot +=
        fmt::format("  {} [{}];\n", id(node),
                    graph.isJunction(node) ? "shape=point" : "label=" + dotLabel(labels.transaction(node)));
  }
  for (const auto& [from, to, datum] : graph.edges()) {
    dot += fmt::format("  {} -> {} [label={}{}];\n", id(from), id(to), dotLabel(labels.datum(datum)),
                       inCycle.contains({from, to}) ? ", color=red" : "");
  }
  return dot + "}\n";
}

}  // namespace tranca::audit
