#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/references/showing/bill_of_materials.hpp"
#include "tranca/client/references/showing/tree_drawing.hpp"
#include "tranca/client/references/showing/tree_facts.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/viewpoint.hpp"

namespace tranca::client {
namespace {

void showTree(const Arguments& given, Workbench& bench) {
  if (given.has("FILE") && !given.has("--csv"))
    fail(Fault::usage, "tree takes one assembly. For its bill of materials in a file, write --csv FILE.");
  const auto viewpoint = viewpointGiven(given);
  const auto number = given.number("--version");
  settle(bench);
  // Only an environment can stand on another workspace than public.
  const bool onFolder = bench.inFolder() && (!viewpoint || given.has("--environment"));
  const Route plain = bench.workspace(onFolder ? bench.state().workspace() : publicWorkspace);
  const Route shown = viewpoint ? plain.with(viewpoint->parameter, viewpoint->value) : bench.workspace();
  // The assembly may have had this path only there.
  const std::string typed = given.text("PATH");
  const auto there =
      viewpoint ? View(bench.server(), shown).objectAt(bench.projectPath(typed)) : std::nullopt;
  const Route route = shown / "objects" / (there ? *there : objectNamed(bench, typed)) / "tree";
  Json tree = bench.server().get(number ? route.with("version", std::to_string(*number)) : route);
  Json& nodes = tree.at("nodes");
  addUnresolvedPaths(bench, plain, nodes);
  addInnerProducts(bench, shown, nodes);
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
  const auto number = given.number("--version");
  settle(bench);
  Route route = bench.workspace() / "objects" / objectNamed(bench, given.text("PATH")) / "where-used";
  if (number) route = route.with("version", std::to_string(*number));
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
            {"[--baseline NAME]", "As this baseline has it"},
            {"[--environment NAME]", "With the versions that this environment chooses, and why"},
            {"[--csv]", "Give the bill of materials instead"},
            {"[FILE]", "Where --csv writes it; by default it is printed"}},
           {"tree gearbox.step", "tree gearbox.step --csv bom.csv", "tree gearbox.step --environment trial"},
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
