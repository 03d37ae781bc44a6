#include "tranca/client/work/steering/steered.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/folder/selection.hpp"
#include "tranca/client/references/families.hpp"
#include "tranca/client/work/cooperation/notices.hpp"
#include "tranca/client/work/cooperation/refusals.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/publishing/checks.hpp"
#include "tranca/client/work/resuming/attaching.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {

bool steersFolder(const Arguments& given, Workbench& bench) {
  const auto typed = given.find("--transaction");
  if (!typed) return true;
  return bench.inFolder() && bench.state().transaction && toString(*bench.state().transaction) == *typed;
}

void saveBeforeSteering(Workbench& bench, std::string_view deed) {
  settleForWriting(bench);
  refuseOverReplacedWork(bench, deed);
  try {
    saveAllEdits(bench);
  } catch (const Failure& failure) {
    throw withUnlockedEdit(failure, bench, deed);
  }
}

Steered steeredTransaction(const Arguments& given, Workbench& bench, std::string_view deed) {
  if (steersFolder(given, bench)) {
    saveBeforeSteering(bench, deed);
    const TransactionId id = requireTransaction(bench);
    return {id, bench.transaction(id), true};
  }
  settle(bench);
  const TransactionId id = transactionOrGroupNamed(bench, given.text("--transaction"));
  return {id, bench.transaction(id)};
}

std::set<ObjectId> steeredObjects(const Arguments& given, Workbench& bench) {
  if (!steersFolder(given, bench)) return objectsNamed(bench, given.all("PATH"));
  Selection selection(bench.folder(), given.all("PATH"));
  std::set<ObjectId> objects = selection.objectsOf(bench.state());
  selection.requireTracked();
  // A folder stands for what the transaction has in it.
  std::erase_if(objects, [&](ObjectId object) {
    const auto found = bench.state().entries.find(object);
    return found != bench.state().entries.end() && !found->second.locked() &&
           !selection.names(found->second.path);
  });
  if (objects.empty()) {
    refuse(ErrorCode::notHeld, "Nothing in '{}' is checked out here. 'tranca status' shows what is.",
           given.text("PATH"));
  }
  return withFamilies(bench.state(), std::move(objects));
}

Updated followWorkspace(Workbench& bench, const std::set<ObjectId>& changed) {
  State& state = bench.state();
  // A limited folder fetches only what it knows of.
  if (!state.onlyObjects.empty() || !state.onlyFolders.empty()) {
    for (const ObjectId object : changed) {
      if (!state.entries.contains(object) && std::ranges::count(state.onlyObjects, object) == 0)
        state.onlyObjects.push_back(object);
    }
  }
  readNotices(bench);
  Updated updated = updateFolder(bench);
  recordChanges(bench);
  dropUpdateNotices(bench.folder());
  bench.report().summary(updated.rows());
  updated.noteObstacles();
  return updated;
}

}  // namespace tranca::client
