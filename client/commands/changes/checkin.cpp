#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/output/answers.hpp"
#include "tranca/client/references/families.hpp"
#include "tranca/client/work/cooperation/refusals.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/publishing/checks.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/steering/steered.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"

namespace tranca::client {
namespace {

/// Runs `save`, and words its refusal for a command after which files would have been `deed`.
template <class Save>
Json saveToBe(std::string_view deed, Workbench& bench, Save save) {
  try {
    return save();
  } catch (const Failure& failure) {
    throw withUnlockedEdit(failure, bench, deed);
  }
}

void saveFiles(const Arguments& given, Workbench& bench) {
  Selection selection(bench.folder(), given.all("PATH"));
  settleForWriting(bench);
  const std::set<ObjectId> objects = selection.objectsOf(bench.state());
  selection.requireTracked();
  const Json saved = saveToBe("saved", bench, [&] { return saveEdits(bench, objects); });
  saved.empty() ? bench.report().line("No edit to save.")
                : bench.report().line("Saved {}.", counted(saved.size(), "file"));
  reportVersions(saved, bench.report());
  bench.report().answerList(saved);
}

/// Saves what the check-in covers, and returns its request.
Json prepareCheckIn(const Arguments& given, Workbench& bench) {
  Json order{{"message", given.text("--message")}};
  if (given.has("PATH")) {
    Selection selection(bench.folder(), given.all("PATH"));
    const std::set<ObjectId> objects = withFamilies(bench.state(), selection.objectsOf(bench.state()));
    selection.requireTracked();
    saveToBe("checked in", bench,
             [&] { return saveEdits(bench, objectsOf(bench.view().cover(objects, given.scope()))); });
    order["objects"] = targetsOf(objects, given.scope());
  } else {
    saveToBe("checked in", bench, [&] { return saveAllEdits(bench); });
    noteLeftOut(bench.folder());
  }
  if (!given.has("--keep")) order["release"] = order.value("objects", Json("all"));
  return order;
}

void checkInFiles(const Arguments& given, Workbench& bench) {
  State& state = bench.state();
  settleForWriting(bench);
  refuseOverReplacedWork(bench);
  const Json order = prepareCheckIn(given, bench);
  if (!state.transaction)
    return reportCheckIn({{"commit", nullptr}, {"versions", Json::array()}}, state.group, bench.report());
  const Json answer = bench.server().post(bench.transaction(*state.transaction) / "checkin", order);
  reportCheckIn(answer, state.group, bench.report());
  const std::set<ObjectId> behind = filesBehind(state, answer.at("versions"));
  std::set<ObjectId> moved;
  for (const Json& version : answer.at("versions")) moved.insert(objectFrom(version.at("object")));
  // Without paths nothing is left, even if an earlier attempt moved it and never had the answer.
  const auto isCheckedIn = [&](ObjectId object) { return !given.has("PATH") || moved.contains(object); };
  std::erase_if(state.deleted, [&](const auto& deletion) { return isCheckedIn(deletion.first); });
  for (auto& [object, entry] : state.entries) {
    const bool own = entry.heldAs == HeldAs::own && entry.lock != Mode::read;
    if (own && isCheckedIn(object) && !behind.contains(object)) entry.markCheckedIn();
    if (entry.dataset && !entry.lent() && isCheckedIn(object)) entry.dataset->featuresSaved = false;
  }
  bench.folder().save();
  refreshFiles(bench, behind);
  refreshLocks(bench);
}

void commitFolder(const Arguments& given, Workbench& bench) {
  State& state = bench.state();
  const std::optional<TransactionId> known = state.transaction;
  settleForWriting(bench);
  refuseOverReplacedWork(bench);
  saveToBe("checked in", bench, [&] { return saveAllEdits(bench); });
  if (known && !state.transaction) {
    bench.report().line("Transaction {} was committed already.", toString(*known));
    bench.report().answer(bench.server().get(bench.transaction(*known)));
    return updateFolder(bench).noteObstacles();
  }
  const TransactionId id = requireTransaction(bench);
  noteLeftOut(bench.folder());
  const Json answer =
      bench.server().post(bench.transaction(id) / "commit", {{"message", given.text("--message")}});
  reportCheckIn(answer, state.group, bench.report());
  bench.report().line("Committed {}.", toString(id));
  // What was only copied, borrowed or read early leaves the folder with the transaction.
  std::set<ObjectId> passing = filesBehind(state, answer.at("versions"));
  for (const auto& [object, entry] : state.entries) {
    if (entry.lent() || entry.released) passing.insert(object);
    if (entry.heldAs == HeldAs::copy && entry.written) noteDiscardedCopy(entry.path);
  }
  recordEnding(bench.folder(), Ending::committed);
  refreshFiles(bench, passing);
}

void noteKeptEdits(WorkingFolder& folder) {
  Survey survey(folder);
  for (auto& [object, entry] : folder.state().entries) {
    if (survey.conditionOf(entry) == Condition::edited)
      note("'{}' keeps your unsaved edit. 'tranca restore' drops it.", entry.path);
  }
}

Json abortOrderOf(const Arguments& given) {
  return {{"reason", given.text("--reason")},
          {"force", given.has("--force")},
          {"compensate", given.has("--compensate")}};
}

void abortOutsideFolder(const Arguments& given, Workbench& bench) {
  const Route route = bench.transaction(transactionOrGroupNamed(bench, given.text("--transaction")));
  try {
    const Json aborted = bench.server().post(route / "abort", abortOrderOf(given));
    bench.report().line("Aborted {}{}.", titled(aborted),
                        given.has("--compensate") ? ", and reverted what it had checked in" : "");
    bench.report().answer(aborted);
  } catch (Failure& failure) {
    if (failure.is(ErrorCode::staleVersion) || failure.is(ErrorCode::reviewRequired))
      failure.setHint(
          "Nothing has changed. Abort without --compensate, and use 'tranca revert' in a working folder.");
    throw;
  }
}

void abortFolder(const Arguments& given, Workbench& bench) {
  if (!steersFolder(given, bench)) return abortOutsideFolder(given, bench);
  if (given.has("--compensate")) {
    fail(Fault::usage,
         "--compensate is for a long transaction, named with --transaction. In a folder, 'tranca revert "
         "--commit N' undoes a check-in.");
  }
  State& state = bench.state();
  settle(bench);
  if (const auto aborted = std::exchange(state.interrupted, std::nullopt)) {
    bench.folder().save();
    bench.report().line("Transaction {} was aborted already. Your files are untouched.", toString(*aborted));
    return bench.report().answer(bench.server().get(bench.transaction(*aborted)));
  }
  const TransactionId id = requireTransaction(bench);
  bench.report().answer(bench.server().post(bench.transaction(id) / "abort", abortOrderOf(given)));
  const bool savedAny = std::ranges::any_of(
      state.entries, [](const auto& each) { return each.second.written || each.second.hasSavedFeatures(); });
  bench.report().line("Aborted {}.{}", toString(id),
                      savedAny ? " 'tranca recover' lists what it had saved." : "");
  recordEnding(bench.folder(), Ending::abortedHere);
  bench.report().summary(updateFolder(bench).rows());
  noteKeptEdits(bench.folder());
}

}  // namespace

Commands checkinCommands() {
  return {{"save",
           "Store your edits in your private workspace",
           {{"[PATH...]", "Only these files or folders"}},
           {"save"},
           saveFiles},
          {"checkin",
           "Save, pass the changes to your group or to public, and release the locks",
           {messageOption,
            {"[PATH...]", "Only these files or folders, with their parts"},
            selfFlag,
            {"[--keep]", "Keep the locks"}},
           {"checkin -m \"Longer keyway\"", "checkin -m \"Bolt is M8\" bolt.step --keep"},
           checkInFiles},
          {"commit",
           "Check everything in and end the transaction",
           {messageOption},
           {"commit -m \"New bearing seats\""},
           commitFolder},
          {"abort",
           "End the transaction and discard what it has not checked in",
           {reasonOption,
            forceFlag,
            transactionOption,
            {"[--compensate]", "Also revert the steps that a long transaction has checked in"}},
           {"abort", "abort --force", "abort --transaction t7 --compensate"},
           abortFolder}};
}

}  // namespace tranca::client
