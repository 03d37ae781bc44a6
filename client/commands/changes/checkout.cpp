#include <nlohmann/json.hpp>

#include <algorithm>
#include <ranges>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/references/families.hpp"
#include "tranca/client/work/cooperation/waiting.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {
namespace {

void beginInFolder(const Arguments& given, Workbench& bench) {
  State& state = bench.state();
  Json order{{"title", given.text("--title")},
             {"permits", jsonOf(given.permits("--permit").value_or(Permits{}))}};
  settle(bench);
  if (state.transaction) {
    refuse(ErrorCode::alreadyExists,
           "This folder has transaction {} already. Commit or abort it first, or clone another folder.",
           toString(*state.transaction));
  }
  std::optional<TransactionId> group;
  if (const auto typed = given.find("--in")) group = transactionFrom(groupNamed(bench, *typed).at("id"));
  const bool showsOther = group != state.group;
  bench.report().answer(beginTransaction(bench, group, std::move(order)));
  if (!showsOther) return;
  const Updated updated = updateFolder(bench);
  bench.report().summary(updated.rows());
  updated.noteObstacles();
}

Json checkOutItems(const Arguments& given, WorkingFolder& folder, const std::set<ObjectId>& objects) {
  Survey survey(folder);
  const auto permits = given.permits("--permit");
  Json items = targetsOf(objects, regionGiven(given), given.scope());
  for (Json& item : items) {
    item["mode"] = given.has("--read") ? "read" : "derive";
    if (permits) item["permits"] = jsonOf(*permits);
    // An edit of an older version could never be saved, so its lock would only keep others out.
    const auto found = folder.state().entries.find(objectFrom(item.at("object")));
    if (found == folder.state().entries.end() || found->second.heldAs != HeldAs::own || given.has("--read"))
      continue;
    if (!found->second.dataset && survey.conditionOf(found->second) == Condition::edited)
      item["version"] = found->second.base.version.value;
  }
  return items;
}

Json askForLocks(const Arguments& given, Workbench& bench, const Json& items) {
  Json order{{"items", items}};
  if (given.has("--wait")) {
    if (const auto timeout = given.number("--timeout")) order["timeout_s"] = *timeout;
    return checkOutWaiting(bench, ensureTransaction(bench), order);
  }
  if (const auto id = bench.state().transaction)
    return bench.server().post(bench.transaction(*id) / "checkout", order).at("items");
  // In one step, so that a refusal leaves no empty transaction to hold up its group.
  return beginWhereFolderIs(bench, {{"checkout", items}}).at("items");
}

/// The assembly outside `named` trees through which the part in `conflict` is shared: the one that its holder
/// checked out, or else any. Empty if there is none.
std::string otherAssemblyOf(Workbench& bench, const Json& conflict, const std::set<ObjectId>& named) {
  const Versions tree = bench.view().withParts(named);
  const Route users = bench.workspace() / "objects" / objectFrom(conflict.at("object")) / "where-used";
  std::string other;
  bench.server().forEach(users.with("transitive", "true"), [&](const Json& user) {
    if (tree.contains(objectFrom(user.at("object")))) return;
    if (other.empty() || textOf(user, "object") == textOf(conflict, "root")) other = textOf(user, "path");
  });
  return other;
}

void suggestSelf(Workbench& bench, Failure& failure, const std::set<ObjectId>& named) {
  const Json conflicts = Json::parse(failure.problem()).value("conflicts", Json::array());
  const auto isNamed = [&](const Json& conflict) {
    return named.contains(objectFrom(conflict.at("object")));
  };
  if (conflicts.empty() || std::ranges::any_of(conflicts, isNamed)) return;
  // If the holder's check-out starts at one of our own parts, sharing is not the cause.
  const auto startsAtSubassembly = [&](const Json& conflict) {
    return textOf(conflict, "object") == textOf(conflicts.front(), "root");
  };
  const bool inside = conflicts.size() > 1 && std::ranges::any_of(conflicts, startsAtSubassembly);
  const std::string other = inside ? "" : otherAssemblyOf(bench, conflicts.front(), named);
  failure.setHint(fmt::format("{}: --self locks the assembly without its parts, and --wait queues for all.",
                              other.empty()
                                  ? "Only a part is in the way"
                                  : fmt::format("Only a shared part is in the way, '{}', which '{}' uses too",
                                                textOf(conflicts.front(), "path"), other)));
}

/// The covered files as they are now; for a reader, a released version in place of the current one (T6).
Versions versionsGranted(Workbench& bench, const Json& granted, const std::set<ObjectId>& objects,
                         Scope scope) {
  Versions versions = bench.view().cover(objects, scope);
  for (const Json& item : granted) {
    const ObjectId object = objectFrom(item.at("object"));
    auto& version = versions[object];
    if (item.at("mode") != "read" || item.contains("layer") ||
        (version && version->number == numberFrom(item)))
      continue;
    version = versionFrom(
        bench.server().get(bench.workspace() / "objects" / object / "versions" / textOf(item, "version")));
  }
  return versions;
}

void checkOutFiles(const Arguments& given, Workbench& bench) {
  if (given.number("--timeout") && !given.has("--wait"))
    fail(Fault::usage, "--timeout limits a wait. Add --wait.");
  const Scope scope = regionGiven(given) ? Scope::self : given.scope();
  bench.folder();
  settle(bench);
  const std::set<ObjectId> objects =
      withFamilies(bench.server(), bench.workspace(), bench.state(), objectsNamed(bench, given.all("PATH")));
  Json granted;
  try {
    granted = askForLocks(given, bench, checkOutItems(given, bench.folder(), objects));
  } catch (Failure& failure) {
    if (failure.is(ErrorCode::lockConflict)) suggestSelf(bench, failure, objects);
    throw;
  }
  const Versions versions = versionsGranted(bench, granted, objects, scope);
  const Updated updated = bringTo(bench, versions);
  const std::string named = granted.size() == 1 ? describePlace(granted[0]) : counted(granted.size(), "file");
  const std::size_t parts = versions.size() - objects.size();
  bench.report().line("Checked out {}{}{}.", named, parts > 0 ? " with " + counted(parts, "part") : "",
                      given.has("--read") ? " to read" : "");
  bench.report().summary(updated.rows());
  bench.report().answer({{"items", granted}});
  updated.requireComplete();
}

std::set<ObjectId> withHeldFamilies(const State& state, std::set<ObjectId> objects) {
  for (const ObjectId object : withFamilies(state, objects)) {
    if (state.entries.at(object).lock) objects.insert(object);
  }
  return objects;
}

/// The locks of changed features are not released, so they do not count.
bool hasLockToRelease(const Entry& entry) {
  const auto isWider = [](const RegionLock& lock) { return !lock.region.feature; };
  return (entry.lock && !entry.released) || std::ranges::any_of(entry.regionLocks(), isWider);
}

/// The features that were changed there stay locked until they are checked in.
void releaseRegions(Workbench& bench, const std::set<ObjectId>& objects, const Region& named) {
  Json items = Json::array();
  for (const ObjectId object : objects) {
    const Entry& entry = bench.state().entries.at(object);
    for (const RegionLock& lock : entry.regionLocks()) {
      if (namesRegion(named, lock.region))
        items.push_back(targetsOf({object}, lock.region, Scope::self).at(0));
    }
  }
  if (items.empty())
    refuse(ErrorCode::notHeld,
           "No such part of a dataset is checked out here. 'tranca status' shows what is.");
  saveEdits(bench, objects);
  bench.report().answer(bench.server().post(ensureTransaction(bench) / "release", {{"items", items}}));
  refreshLocks(bench);
  for (Json& item : items) {
    item["path"] = bench.state().entries.at(objectFrom(item.at("object"))).path;
    bench.report().line("Released {}.", describePlace(item));
  }
}

void releaseFiles(const Arguments& given, Workbench& bench) {
  const auto region = regionGiven(given);
  settleForWriting(bench);
  const Route transaction = bench.transaction(requireTransaction(bench));
  const auto held = [&] {
    return std::ranges::count_if(bench.state().entries | std::views::values, hasLockToRelease);
  };
  refreshLocks(bench);
  const std::set<ObjectId> objects =
      withHeldFamilies(bench.state(), heldObjectsNamed(bench, given.all("PATH")));
  if (region) return releaseRegions(bench, objects, *region);
  const auto before = held();
  const Versions covered = bench.view().cover(objects, given.scope());
  saveEdits(bench, [&](const Entry& entry) {
    return (entry.lock == Mode::derive || (entry.dataset && entry.writable())) &&
           covered.contains(entry.object);
  });
  bench.report().answer(
      bench.server().post(transaction / "release", {{"items", targetsOf(objects, given.scope())}}));
  refreshLocks(bench);
  bench.report().line("Released {}.", counted(static_cast<std::size_t>(before - held()), "file"));
  std::vector<Row> rows;
  for (const auto& [object, entry] : bench.state().entries) {
    if (entry.released && covered.contains(object))
      rows.push_back({entry.path, "changed: others can read it, and nobody writes it until you check in"});
    if (entry.hasSavedFeatures() && !entry.released && covered.contains(object))
      rows.push_back({entry.path, "its changed features stay locked until you check in"});
  }
  bench.report().summary(std::move(rows));
}

}  // namespace

Commands checkoutCommands() {
  return {{"begin",
           "Begin this folder's transaction",
           {{"[--in GROUP]", "The group to work in, by id or title"},
            {"[--title TEXT]", "What the work is, for colleagues to see"},
            {"[--permit LIST]", "What its locks permit by default: any of copy,lend,grant"}},
           {"begin --in Mechanical --title \"Longer keyway\""},
           beginInFolder},
          {"checkout",
           "Lock files, bring them up to date and make them writable",
           {{"PATH...", "Files or folders"},
            {"[--read]", "Only keep others from changing them"},
            selfFlag,
            bboxOption,
            layerOption,
            featureOption,
            {"[--permit LIST]", "What colleagues may ask for: any of copy,lend,grant"},
            {"[--wait]", "Queue if someone holds them"},
            {"[--timeout SECONDS]", "Give up waiting after this long"}},
           {"checkout shaft.step --permit copy,lend", "checkout gearbox.step --self",
            "checkout bolt.step --wait", "checkout roads.gpkg --bbox 174.7,-41.3,174.8,-41.2"},
           checkOutFiles},
          {"release",
           "Give up locks early; a changed file becomes readable for others",
           {{"PATH...", "Files or folders"}, selfFlag, bboxOption, layerOption, featureOption},
           {"release bolt.step"},
           releaseFiles}};
}

}  // namespace tranca::client
