#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"
#include "tranca/client/references/connecting.hpp"
#include "tranca/client/references/families.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {
namespace {

void requireNoEdits(WorkingFolder& folder, const std::vector<Entry*>& entries) {
  Survey survey(folder);
  for (Entry* entry : entries) {
    if (entry->dataset && survey.conditionOf(*entry) == Condition::clean) {
      survey.datasetEdits(*entry, Search::thorough);
      if (!closeSideFiles(folder.root() / entry->path))
        fail(Fault::localChanges, "'{}' is open in a program. Close it there first.", entry->path);
    }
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

/// The `named` files and those that belong with them, but for a companion that a file which stays needs too.
std::vector<Entry*> withWholeFamilies(State& state, const std::vector<Entry*>& named) {
  const std::vector<Family> families = trackedFamilies(state);
  std::set<std::string_view> paths;
  for (const Entry* entry : named) paths.insert(entry->path);
  paths = withFamilies(paths, families);
  for (const Family& family : families) {
    if (paths.contains(family.front())) continue;
    for (const std::string_view member : family) paths.erase(member);
  }
  std::vector<Entry*> entries;
  for (auto& [object, entry] : state.entries) {
    if (paths.contains(entry.path)) entries.push_back(&entry);
  }
  return entries;
}

/// A file that names only a folder uses what is in it, and must let go of what leaves in the same batch.
/// Returns the versions of the deletions, then of such files.
Json applyDeletions(Workbench& bench, const Json& deletions, const std::set<ObjectId>& objects) {
  Json operations;
  try {
    return applyBatch(bench, deletions);
  } catch (const Failure& failure) {
    if (failure.is(ErrorCode::inUse)) operations = operationsToDetach(bench, objects);
    if (operations.empty()) throw;
  }
  operations.insert(operations.end(), deletions.begin(), deletions.end());
  Json versions = applyBatch(bench, std::move(operations));
  auto& list = versions.get_ref<Json::array_t&>();
  std::ranges::rotate(list, list.end() - static_cast<std::ptrdiff_t>(deletions.size()));
  return versions;
}

void deleteObjects(const Arguments& given, Workbench& bench, const std::vector<Entry*>& entries) {
  std::set<ObjectId> objects;
  for (const Entry* entry : entries) objects.insert(entry->object);
  View before = bench.view();
  const bool cascade = given.has("--cascade");
  const std::set<ObjectId> affected = cascade ? objectsOf(before.withParts(objects)) : objects;
  std::vector<ObjectId> order = usersFirst(before.only(objects));
  // Companions are components, so a cascade from their main file takes them.
  if (cascade) order.resize(1);
  Json operations = Json::array();
  for (const ObjectId object : order) {
    operations.push_back(operationOn(bench.state().entries.at(object), "delete"));
    operations.back()["cascade"] = cascade;
  }
  const Json answer = applyDeletions(bench, operations, objects);
  Versions versions = versionsFrom(answer);
  if (cascade) versions.merge(bench.view().only(affected));
  const Updated updated = followRemoval(bench, versions);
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
  std::vector<Entry*> entries = selection.entriesOf(folder.state());
  selection.requireTracked();
  if (entries.empty()) refuse(ErrorCode::notFound, "This folder tracks no file, so there is none to delete.");
  if (given.has("--cascade") && entries.size() > 1)
    fail(Fault::usage, "--cascade takes one file. Name the top assembly.");
  if (!number) entries = withWholeFamilies(folder.state(), entries);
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
