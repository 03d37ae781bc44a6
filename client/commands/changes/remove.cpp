#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {
namespace {

void requireNoEdits(WorkingFolder& folder, const std::vector<Entry*>& entries) {
  Survey survey(folder);
  for (Entry* entry : entries) {
    if (survey.conditionOf(*entry) != Condition::edited) continue;
    fail(Fault::localChanges,
         "'{}' has an edit that is not saved. 'tranca save' keeps it recoverable; 'tranca restore' drops it.",
         entry->path);
  }
}

/// Assemblies before their parts, since a part cannot go while it is used (C8).
std::vector<ObjectId> usersFirst(const Versions& versions) {
  std::map<ObjectId, int> users;
  const auto usesOf = [&](ObjectId object) {
    return versions.at(object) ? versions.at(object)->uses : std::vector<Use>{};
  };
  for (const auto& [object, version] : versions) {
    for (const Use& use : usesOf(object)) ++users[use.object];
  }
  std::vector<ObjectId> order;
  for (const auto& [object, version] : versions) {
    if (users[object] == 0) order.push_back(object);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Use& use : usesOf(order[next])) {
      if (--users[use.object] == 0 && versions.contains(use.object)) order.push_back(use.object);
    }
  }
  // Copies can form a cycle; the server has the word on those.
  for (const auto& [object, version] : versions) {
    if (users[object] > 0) order.push_back(object);
  }
  return order;
}

/// Follows a deletion or removal on disk, and remembers what went until it is checked in.
Updated followRemoval(Workbench& bench, const Versions& versions) {
  State& state = bench.state();
  for (const auto& [object, version] : versions) {
    const auto entry = state.entries.find(object);
    if (!version && entry != state.entries.end()) state.deleted[object] = entry->second.path;
  }
  return bringTo(bench, versions);
}

void deleteObjects(const Arguments& given, Workbench& bench, const std::vector<Entry*>& entries) {
  std::set<ObjectId> objects;
  for (const Entry* entry : entries) objects.insert(entry->object);
  View before = bench.view();
  const bool cascade = given.has("--cascade");
  const std::set<ObjectId> affected = cascade ? objectsOf(before.withParts(objects)) : objects;
  std::vector<ObjectId> order = usersFirst(before.only(objects));
  if (cascade && order.size() > 1) fail(Fault::usage, "--cascade takes one file. Name the top assembly.");
  Json operations = Json::array();
  for (const ObjectId object : order) {
    operations.push_back(operationOn(bench.state().entries.at(object), "delete"));
    operations.back()["cascade"] = cascade;
  }
  const Json answer = applyBatch(bench, std::move(operations));
  const Updated updated = followRemoval(bench, cascade ? bench.view().only(affected) : versionsFrom(answer));
  const std::size_t count =
      std::max(objects.size(),
               static_cast<std::size_t>(std::ranges::count(updated.files, "removed", &FileUpdate::change)));
  bench.report().line("Deleted {}.", count == 1 ? textOf(answer.at(0), "path") : counted(count, "file"));
  if (cascade) bench.report().summary(updated.rows());
  bench.report().answerList(answer);
  updated.requireComplete();
}

void removeOneVersion(const Arguments& given, Workbench& bench, ObjectId object, std::int64_t number) {
  const bool cascade = given.has("--cascade");
  const Route transaction = ensureTransaction(bench);
  const Route route = bench.workspace() / "objects" / object;
  std::set<ObjectId> affected;
  const Json tree = bench.server().get((route / "tree").with("version", std::to_string(number)));
  for (const Json& node : tree.at("nodes")) affected.insert(cascade ? objectFrom(node.at("object")) : object);
  Json items = targetsOf({object}, Scope::self);
  items[0]["mode"] = "derive";
  bench.server().post(transaction / "checkout", {{"items", items}});
  refreshLocks(bench);
  bench.server().remove(
      (route / "versions" / std::to_string(number)).with("cascade", cascade ? "true" : "false"));
  const Updated updated = followRemoval(bench, bench.view().only(affected));
  bench.report().line("Removed version {} of {}.", number, given.text("PATH"));
  bench.report().summary(updated.rows());
  bench.report().answerList(updated.json());
  updated.requireComplete();
}

void removeFiles(const Arguments& given, Workbench& bench) {
  const auto number = given.number("--version");
  if (number && given.all("PATH").size() > 1)
    fail(Fault::usage, "--version takes one file. Remove them one by one.");
  WorkingFolder& folder = bench.folder();
  settleForWriting(bench);
  Selection selection(folder, given.all("PATH"));
  const std::vector<Entry*> entries = selection.entriesOf(folder.state());
  selection.requireTracked();
  if (entries.empty()) refuse(ErrorCode::notFound, "This folder tracks no file, so there is none to delete.");
  requireNoEdits(folder, entries);
  if (number) return removeOneVersion(given, bench, entryNamed(folder, given.text("PATH")).object, *number);
  deleteObjects(given, bench, entries);
}

}  // namespace

Commands removeCommands() {
  return {{"rm",
           "Delete files, or take one version out of a file's history",
           {{"PATH...", "Files or folders"},
            {"[--version N]", "Remove only this version"},
            {"[--cascade]",
             "Also the parts, or pinned versions, that nothing else uses; check the tree out first"}},
           {"rm old-bracket.step", "rm shaft.step --version 3"},
           removeFiles}};
}

}  // namespace tranca::client
