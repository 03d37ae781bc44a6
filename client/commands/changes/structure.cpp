#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/references/recording/record.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {
namespace {

/// Takes `part` out of the assembly's components, and puts `component` there unless it is null. Returns its
/// quantity: without one, that which the file states, or 1.
std::int64_t replaceComponent(Workbench& bench, const Arguments& given, Json component) {
  const Entry& assembly = entryNamed(bench.folder(), given.text("ASSEMBLY"));
  const ObjectId part = objectNamed(bench, given.text("PART"));
  const Json current = bench.server().get(bench.workspace() / "objects" / assembly.object);
  auto components = current.at("components").get<std::vector<Json>>();
  const auto isPart = [&](const Json& each) { return each.at("object") == toString(part); };
  const auto old = std::ranges::find_if(components, isPart);
  const bool fromFile = old != components.end() && storedFrom(current).fromFile.contains(part);
  const std::int64_t stated = fromFile ? old->value<std::int64_t>("quantity", 1) : 1;
  const std::int64_t quantity = given.number("--quantity").value_or(stated);
  const auto removed = std::erase_if(components, isPart);
  if (fromFile && (component.is_null() || quantity != stated)) {
    note("'{}' itself names '{}', so its next save undoes this. Change it in your design tool.",
         assembly.path, given.text("PART"));
  }
  if (!component.is_null()) {
    component["object"] = toString(part);
    component["quantity"] = quantity;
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
  return quantity;
}

void usePart(const Arguments& given, Workbench& bench) {
  given.number("--quantity");  // Wrong usage comes before any request.
  const auto pin = given.number("--pin");
  Json component = Json::object();
  if (pin) component["version"] = *pin;
  settleForWriting(bench);
  const std::int64_t quantity = replaceComponent(bench, given, std::move(component));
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
            {"[--quantity N]", "How many; by default as many as the file says, or 1"},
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
