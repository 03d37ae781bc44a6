#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/work/cooperation/permitting.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// The locked files among the named ones and their parts; without names, all.
std::set<ObjectId> locksToPermitOn(const Arguments& given, Workbench& bench) {
  const bool named = given.has("PATH");
  const Versions cover =
      named ? bench.view().cover(heldObjectsNamed(bench, given.all("PATH")), given.scope()) : Versions{};
  std::set<ObjectId> objects;
  for (const auto& [object, entry] : bench.state().entries) {
    if (entry.locked() && (!named || cover.contains(object))) objects.insert(object);
  }
  if (named && objects.empty())
    refuse(ErrorCode::notHeld,
           "'{}' is not checked out here. 'tranca checkout --permit LIST' locks and permits.",
           given.all("PATH").front());
  return objects;
}

void permitColleagues(const Arguments& given, Workbench& bench) {
  const Permits permits = given.permits("LIST").value();
  const Permitting how = permits.empty() || given.has("--only") ? Permitting::replace : Permitting::add;
  const auto region = regionGiven(given);
  if (region && !given.has("PATH")) fail(Fault::usage, "--bbox and --layer need the PATH of a dataset.");
  bench.folder();
  settleForWriting(bench);
  if (!given.has("PATH")) ensureTransaction(bench);
  const TransactionId id = requireTransaction(bench);
  refreshLocks(bench);
  const std::set<ObjectId> objects = locksToPermitOn(given, bench);
  permitOnLocks(bench, objects, permits, how, region);
  if (given.has("PATH")) {
    bench.report().line("Set the permits of {}.", counted(objects.size(), "file"));
    bench.report().answer(bench.server().get(bench.transaction(id)));
  } else {
    const Json transaction = permitByDefault(bench, id, "permits", permits, how);
    bench.report().line("{} permits {} by default.", toString(id),
                        listed(permitsFrom(transaction.at("permits"))));
    bench.report().answer(transaction);
  }
  refreshLocks(bench);
  std::vector<Row> rows;
  for (const auto& [object, entry] : bench.state().entries) {
    if (!objects.contains(object)) continue;
    if (entry.lock) rows.push_back({entry.path, "permits " + listed(entry.permits)});
    for (const RegionLock& lock : entry.regionLocks()) {
      if (!lock.region.feature)
        rows.push_back({entry.path + ", " + toString(lock.region), "permits " + listed(lock.permits)});
    }
  }
  bench.report().summary(std::move(rows));
}

}  // namespace

Commands permitCommands() {
  return {{"permit",
           "Let colleagues copy, borrow or take what you hold",
           {{"LIST", "Any of copy,lend,grant; or all; none withdraws everything"},
            {"[PATH...]", "Files or folders; without any, all your locks and those to come"},
            selfFlag,
            bboxOption,
            layerOption,
            {"[--only]", "Withdraw what is not in the list"}},
           {"permit lend shaft.step", "permit copy --only", "permit none"},
           permitColleagues}};
}

}  // namespace tranca::client
