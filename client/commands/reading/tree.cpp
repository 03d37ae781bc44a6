#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// Draws a resolved tree. A subassembly's parts are drawn once: shared ones would grow it exponentially.
class TreeDrawing {
 public:
  explicit TreeDrawing(const Json& nodes) {
    for (const Json& node : nodes) nodes_[idOf(node)] = &node;
    const Json& root = nodes.at(0);
    rows_.push_back({textOf(root, "path"), "version " + textOf(root, "version")});
    drawn_.insert(idOf(root));
    drawParts(root, "");
  }

  std::vector<Row> take() { return std::move(rows_); }

 private:
  static VersionId idOf(const Json& node) { return {objectFrom(node.at("object")), numberFrom(node)}; }

  void drawParts(const Json& assembly, const std::string& indent) {
    const Json& edges = assembly.at("components");
    for (const Json& edge : edges) {
      const bool last = &edge == &edges.back();
      // The references of a copy may lead nowhere (X4).
      const auto found = edge.at("version").is_number() ? nodes_.find(idOf(edge)) : nodes_.end();
      if (found == nodes_.end()) continue;
      const Json& node = *found->second;
      const bool again = !drawn_.insert(found->first).second && !node.at("components").empty();
      rows_.push_back({indent + (last ? "└─ " : "├─ ") + textOf(node, "path"),
                       "version " + textOf(node, "version"), remarksOn(edge, node, again)});
      if (!again) drawParts(node, indent + (last ? "   " : "│  "));
    }
  }

  static std::string remarksOn(const Json& edge, const Json& node, bool again) {
    std::vector<std::string> remarks;
    if (edge.at("quantity") != 1) remarks.push_back('x' + textOf(edge, "quantity"));
    if (edge.at("dynamic") == false) remarks.emplace_back("pinned");
    if (node.contains("deleted")) remarks.emplace_back("deleted");
    if (again) remarks.emplace_back("parts as above");
    return remarks.empty() ? "" : listed(remarks);
  }

  std::map<VersionId, const Json*> nodes_;
  std::set<VersionId> drawn_;
  std::vector<Row> rows_;
};

/// A read of the named object, with --version passed on.
Route routeAbout(const Arguments& given, Workbench& bench, std::string_view read) {
  const auto number = given.number("--version");
  settle(bench);
  const Route route = bench.workspace() / "objects" / objectNamed(bench, given.text("PATH")) / read;
  return number ? route.with("version", std::to_string(*number)) : route;
}

void showTree(const Arguments& given, Workbench& bench) {
  const Route route = routeAbout(given, bench, "tree");
  const Json tree = bench.server().get(route);
  bench.report().table(TreeDrawing(tree.at("nodes")).take());
  bench.report().answer(tree);
}

void showWhereUsed(const Arguments& given, Workbench& bench) {
  const Route route = routeAbout(given, bench, "where-used");
  const Json users =
      bench.server().list(given.has("--transitive") ? route.with("transitive", "true") : route);
  std::vector<Row> rows;
  for (const Json& user : users) rows.push_back({textOf(user, "path"), "version " + textOf(user, "version")});
  users.empty() ? bench.report().line("Nothing uses it.") : bench.report().table(std::move(rows));
  bench.report().answerList(users);
}

}  // namespace

Commands treeCommands() {
  return {{"tree",
           "Draw an assembly with its parts",
           {{"PATH", "The assembly"}, {"[--version N]", "This version instead of the current one"}},
           {"tree gearbox.step"},
           showTree},
          {"where-used",
           "List the assemblies that use a part",
           {{"PATH", "The part"},
            {"[--transitive]", "Through any number of levels"},
            {"[--version N]", "Every version that pins this one"}},
           {"where-used bolt.step --transitive"},
           showWhereUsed}};
}

}  // namespace tranca::client
