#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {
namespace {

/// Takes `part` out of the assembly's components, and puts `component` there unless it is null.
void replaceComponent(Workbench& bench, const Arguments& given, Json component) {
  const Entry& assembly = entryNamed(bench.folder(), given.text("ASSEMBLY"));
  const std::string part = toString(objectNamed(bench, given.text("PART")));
  auto components = bench.server()
                        .get(bench.workspace() / "objects" / assembly.object)
                        .at("components")
                        .get<std::vector<Json>>();
  const auto removed = std::erase_if(components, [&](const Json& each) { return each.at("object") == part; });
  if (!component.is_null()) {
    component["object"] = part;
    components.push_back(std::move(component));
  } else if (removed == 0) {
    refuse(ErrorCode::notFound, "'{}' does not use '{}' directly. 'tranca tree' shows what it uses.",
           assembly.path, given.text("PART"));
  }
  Json operation = operationOn(assembly, "update");
  operation["components"] = components;
  const Json versions = applyBatch(bench, Json::array({operation}));
  bench.report().answer(versions.at(0));
  bringTo(bench, versionsFrom(versions)).requireComplete();
}

void usePart(const Arguments& given, Workbench& bench) {
  const std::int64_t quantity = given.number("--quantity").value_or(1);
  const auto pin = given.number("--pin");
  Json component{{"quantity", quantity}};
  if (pin) component["version"] = *pin;
  settleForWriting(bench);
  replaceComponent(bench, given, std::move(component));
  bench.report().line("{} uses {} x {}{}.", given.text("ASSEMBLY"), quantity, given.text("PART"),
                      pin ? fmt::format(", pinned to version {}", *pin) : "");
}

void unusePart(const Arguments& given, Workbench& bench) {
  settleForWriting(bench);
  replaceComponent(bench, given, nullptr);
  bench.report().line("{} no longer uses {}.", given.text("ASSEMBLY"), given.text("PART"));
}

void freezeTree(const Arguments& given, Workbench& bench) {
  settleForWriting(bench);
  const ObjectId object = entryNamed(bench.folder(), given.text("PATH")).object;
  const std::set<ObjectId> tree = objectsOf(bench.view().withParts({object}));
  if (!bench.state().transaction) {
    throw Failure(std::string(nameOf(ErrorCode::lockRequired)),
                  "Freezing changes every assembly in the tree, so it needs their locks.", "{}");
  }
  // What is frozen should be what the user sees in the files.
  saveEdits(bench, [&](const Entry& entry) { return entry.writable() && tree.contains(entry.object); });
  const Json frozen = bench.server().post(bench.workspace() / "objects" / object / "freeze", Json::object());
  const Updated updated = bringTo(bench, bench.view().only(tree));
  bench.report().line("Froze {} as version {}, with {}.", textOf(frozen, "path"), textOf(frozen, "version"),
                      counted(tree.size() - 1, "part"));
  bench.report().answer(frozen);
  updated.noteObstacles();
}

}  // namespace

Commands structureCommands() {
  const Parameter assembly{"ASSEMBLY", "The assembly's file"};
  const Parameter part{"PART", "The part's file"};
  return {{"use",
           "Record that an assembly uses a part",
           {assembly,
            part,
            {"[--quantity N]", "How many; 1 unless given"},
            {"[--pin VERSION]", "Always this version, instead of the current one"}},
           {"use shaft.step bolt.step --quantity 4"},
           usePart},
          {"unuse",
           "Take a part out of an assembly",
           {assembly, part},
           {"unuse shaft.step bolt.step"},
           unusePart},
          {"freeze",
           "Pin every part of an assembly to its present version",
           {{"PATH", "The assembly, checked out"}},
           {"freeze gearbox.step"},
           freezeTree}};
}

}  // namespace tranca::client
