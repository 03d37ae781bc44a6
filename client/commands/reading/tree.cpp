#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/references/showing/bill_of_materials.hpp"
#include "tranca/client/references/showing/tree_drawing.hpp"
#include "tranca/client/references/showing/tree_facts.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// A read of the named object, with --version passed on.
Route routeAbout(const Arguments& given, Workbench& bench, std::string_view read) {
  const auto number = given.number("--version");
  settle(bench);
  const Route route = bench.workspace() / "objects" / objectNamed(bench, given.text("PATH")) / read;
  return number ? route.with("version", std::to_string(*number)) : route;
}

void showTree(const Arguments& given, Workbench& bench) {
  if (given.has("FILE") && !given.has("--csv"))
    fail(Fault::usage, "tree takes one assembly. For its bill of materials in a file, write --csv FILE.");
  Json tree = bench.server().get(routeAbout(given, bench, "tree"));
  Json& nodes = tree.at("nodes");
  addInnerProducts(bench, nodes);
  if (!given.has("--csv")) {
    addLocks(bench, nodes);
    bench.report().table(drawTree(nodes));
  } else if (const auto file = given.find("FILE")) {
    writeBillOfMaterials(nodes, *file);
    bench.report().line("Wrote the bill of materials to {}.", *file);
  } else {
    bench.report().verbatim(billOfMaterials(nodes));
  }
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
           "Draw an assembly with its parts and who holds them",
           {{"PATH", "The assembly"},
            {"[--version N]", "This version instead of the current one"},
            {"[--csv]", "Give the bill of materials instead"},
            {"[FILE]", "Where --csv writes it; by default it is printed"}},
           {"tree gearbox.step", "tree gearbox.step --csv bom.csv"},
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
