#include "tranca/client/references/showing/tree_drawing.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/references/showing/tree_facts.hpp"

namespace tranca::client {
namespace {

using Remarks = std::vector<std::string>;

/// E3. Empty for what no environment decided.
std::string reasonForVersion(const Json& nodeOrEdge) {
  const Json decision = nodeOrEdge.value("decided_by", Json::object());
  if (!decision.contains("environment")) return "";
  const std::string kind = textOf(decision, "kind");
  std::string reason = kind == "baseline"  ? "baseline " + textOf(decision, "baseline") + " in "
                       : kind == "default" ? "default of "
                                           : "entry in ";
  reason += textOf(decision, "environment");
  if (kind == "indirect") reason += " (as in " + textOf(decision, "target") + ')';
  if (!decision.at("via").empty()) reason += " (through " + listOf(decision, "via") + ')';
  return "by " + reason;
}

class TreeDrawing {
 public:
  explicit TreeDrawing(const Json& nodes) {
    for (const Json& node : nodes) nodes_[versionIdOf(node).value()] = &node;
    drawFile(nodes.at(0), {}, withReason({}, nodes.at(0)));
  }

  std::vector<Row> take() { return std::move(rows_); }

 private:
  /// What comes before a row, and before the rows under it.
  struct Margin {
    std::string own;
    std::string below;

    Margin inner(bool last) const { return {below + (last ? "└─ " : "├─ "), below + (last ? "   " : "│  ")}; }
  };

  static Remarks withReason(Remarks remarks, const Json& nodeOrEdge) {
    if (auto reason = reasonForVersion(nodeOrEdge); !reason.empty()) remarks.push_back(std::move(reason));
    return remarks;
  }

  static Remarks remarksOn(const Json& edge) {
    Remarks remarks;
    if (edge.at("quantity") != 1) remarks.push_back('x' + textOf(edge, "quantity"));
    if (!edge.value("dynamic", true)) remarks.emplace_back("pinned");
    return withReason(std::move(remarks), edge);
  }

  /// Returns whether the item's parts are still to be drawn.
  bool addRow(const Json& item, bool hasParts, Row row, Remarks remarks) {
    const bool again = !drawn_.insert(&item).second && hasParts;
    if (again) remarks.emplace_back("parts as above");
    row.push_back(remarks.empty() ? "" : listed(remarks));
    rows_.push_back(std::move(row));
    return !again;
  }

  void drawFile(const Json& node, const Margin& margin, Remarks remarks) {
    if (node.contains("deleted")) remarks.emplace_back("deleted");
    for (const Json& lock : node.at("locks"))
      remarks.push_back(textOf(lock, "mode") + " by " + textOf(lock, "owner"));
    const Json& edges = node.at("components");
    if (!addRow(node, !edges.empty() || node.contains("products"),
                {margin.own + textOf(node, "path"), "version " + textOf(node, "version")},
                std::move(remarks)))
      return;
    for (const Json& edge : edges) {
      const bool last = &edge == &edges.back() && !node.contains("products");
      const auto part = versionIdOf(edge);
      if (part && nodes_.contains(*part)) drawFile(*nodes_.at(*part), margin.inner(last), remarksOn(edge));
      if (!part && edge.contains("path"))
        addRow(edge, false, {margin.inner(last).own + textOf(edge, "path"), "no version"}, remarksOn(edge));
    }
    if (!node.contains("products")) return;
    const Json& products = node.at("products");
    for (std::size_t index = 0; index < products.size() && products[index].at("root") == true; ++index) {
      const bool last = index + 1 == products.size() || products[index + 1].at("root") == false;
      drawProduct(products, products[index], margin.inner(last), {});
    }
  }

  void drawProduct(const Json& products, const Json& product, const Margin& margin, Remarks remarks) {
    const Json& parts = product.at("parts");
    if (!addRow(product, !parts.empty(), {margin.own + textOf(product, "name"), "inside"},
                std::move(remarks)))
      return;
    for (const Json& edge : parts) {
      drawProduct(products, products.at(edge.at("product").get<std::size_t>()),
                  margin.inner(&edge == &parts.back()), remarksOn(edge));
    }
  }

  std::map<VersionId, const Json*> nodes_;
  std::set<const Json*> drawn_;
  std::vector<Row> rows_;
};

}  // namespace

std::vector<Row> drawTree(const Json& nodes) { return TreeDrawing(nodes).take(); }

}  // namespace tranca::client
