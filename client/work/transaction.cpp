#include "tranca/client/work/transaction.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/remote/feature_json.hpp"
#include "tranca/client/gis/working/saving/sending.hpp"
#include "tranca/client/work/viewpoint.hpp"

namespace tranca::client {
namespace {

/// A group that has ended, or shut the user out, gives way to the one that it joined or the one above it.
void settleGroup(Workbench& bench) {
  State& state = bench.state();
  while (state.group) {
    const Json group = bench.server().get(bench.transaction(*state.group));
    try {
      if (group.at("state") == "active") {
        bench.server().get((bench.workspace() / "objects").with("limit", "1"));
        return;
      }
    } catch (const Failure& failure) {
      if (!failure.is(ErrorCode::forbidden)) throw;
    }
    state.group =
        textOf(group, "joined_into").empty() ? parentFrom(group) : transactionFrom(group.at("joined_into"));
    bench.folder().save();
  }
}

/// Whether the file has something of the user's that an update must not replace once its base is discarded.
bool outlivesAbort(Entry& entry, Survey& survey, Ending ending) {
  if (survey.conditionOf(entry) == Condition::edited) return true;
  if (entry.dataset && !entry.checkedIn && ending == Ending::abortedElsewhere) return true;
  return entry.written &&
         (ending == Ending::abortedElsewhere || (!entry.checkedIn && entry.heldAs == HeldAs::own));
}

/// Bases such files on what was checked in. Those that the transaction added become untracked.
void keepAbortedWork(WorkingFolder& folder, Ending ending) {
  auto& entries = folder.state().entries;
  for (const auto& [object, entry] : entries) {
    if (entry.dataset) takeBackSavedFeatures(folder, entry, ending == Ending::abortedElsewhere);
  }
  Survey survey(folder);
  for (auto at = entries.begin(); at != entries.end();) {
    Entry& entry = at->second;
    const bool kept = entry.saved && outlivesAbort(entry, survey, ending);
    if (kept && entry.checkedIn) {
      entry.base = *entry.checkedIn;
      entry.stamp = {};
    }
    at = kept && !entry.checkedIn ? entries.erase(at) : std::next(at);
  }
}

struct HeldLock {
  std::optional<Mode> mode;
  Permits permits;
  bool released = false;
  std::vector<RegionLock> regions;
};

void recordLock(WorkingFolder& folder, Entry& entry, const HeldLock& held) {
  const bool wasWritable = entry.writable();
  entry.lock = held.mode;
  entry.permits = held.permits;
  if (held.mode != Mode::read) entry.released = held.released;
  // A change is locked until it is checked in or granted to another.
  if (!held.mode && entry.heldAs == HeldAs::own) entry.markCheckedIn();
  if (entry.dataset) entry.dataset->locks = held.regions;
  if (entry.dataset && !entry.locked() && !entry.lent()) entry.dataset->featuresSaved = false;
  if (entry.writable() != wasWritable) folder.applyPermissions(entry);
}

/// Returns a sentence if the folder's transaction was joined into another: its work is not checked in then.
std::optional<std::string> settleAndExplain(Workbench& bench) {
  if (!bench.inFolder()) return std::nullopt;
  State& state = bench.state();
  std::optional<std::string> joined;
  if (const auto id = state.transaction) {
    const Json record = bench.server().get(bench.transaction(*id));
    if (record.at("state") == "active") return std::nullopt;
    const bool aborted = record.at("state") == "aborted";
    if (aborted) state.interrupted = id;
    recordEnding(bench.folder(), aborted ? Ending::abortedElsewhere : Ending::committed);
    if (const std::string heir = textOf(record, "joined_into"); !heir.empty()) {
      joined = fmt::format(
          "Transaction {0} was joined into {1}, which has its locks and saved work. 'tranca attach {1}' goes "
          "on with it here.",
          toString(*id), heir);
    }
  }
  settleGroup(bench);
  return joined;
}

}  // namespace

void settle(Workbench& bench) {
  if (const auto joined = settleAndExplain(bench)) printNote(*joined, Colour::yellow);
}

void settleForWriting(Workbench& bench) {
  State& state = bench.state();
  if (const auto joined = settleAndExplain(bench)) refuse(ErrorCode::notActive, "{}", *joined);
  const auto aborted = std::exchange(state.interrupted, std::nullopt);
  if (!aborted) return;
  bench.folder().save();
  refuse(ErrorCode::notActive,
         "Transaction {} was aborted from elsewhere, so its locks and saved work are gone. Your files are "
         "untouched: 'tranca status' lists them, and the next command begins a new transaction.",
         toString(*aborted));
}

Json beginTransaction(Workbench& bench, std::optional<TransactionId> group, Json order) {
  State& state = bench.state();
  requireWorkingViewpoint(state);
  // Nothing before the transaction can concern it.
  state.seenEvents = EventSeq{bench.server().get(bench.project()).value("seq", state.seenEvents.value)};
  order["kind"] = "user";
  if (group) order["parent"] = toString(*group);
  Json begun = bench.server().post(bench.project() / "transactions", order);
  state.transaction = transactionFrom(begun.at("id"));
  state.group = group;
  state.interrupted.reset();
  bench.folder().save();
  bench.report().line("Began {}{}.", titled(begun), group ? " in group " + toString(*group) : "");
  return begun;
}

Json beginWhereFolderIs(Workbench& bench, const Json& order) {
  const auto group = bench.state().group;
  try {
    return beginTransaction(bench, group, order);
  } catch (const Failure& failure) {
    if (!group || !failure.is(ErrorCode::forbidden)) throw;
  }
  note("You are not a member of group {}, so this transaction is outside any group.", toString(*group));
  return beginTransaction(bench, std::nullopt, order);
}

Route ensureTransaction(Workbench& bench) {
  if (!bench.state().transaction) beginWhereFolderIs(bench, Json::object());
  return bench.transaction(requireTransaction(bench));
}

TransactionId requireTransaction(Workbench& bench) {
  if (const auto id = bench.state().transaction) return *id;
  refuse(
      ErrorCode::notActive,
      "This folder has no transaction, so it holds nothing. 'tranca checkout' or 'tranca begin' starts one.");
}

void recordEnding(WorkingFolder& folder, Ending ending) {
  State& state = folder.state();
  if (ending != Ending::committed) keepAbortedWork(folder, ending);
  for (auto& [object, entry] : state.entries) {
    const bool overlay = entry.lent();
    entry.heldAs = HeldAs::own;
    if (entry.dataset) entry.dataset->lent.clear();
    recordLock(folder, entry, {});
    if (overlay) folder.applyPermissions(entry);
  }
  // A limited folder fetches only what it knows of, and an abort brings these back.
  if (ending != Ending::committed && !state.onlyObjects.empty()) {
    for (const auto& [object, path] : state.deleted) state.onlyObjects.push_back(object);
  }
  state.deleted.clear();
  state.notices.clear();
  state.transaction.reset();
  folder.save();
}

void refreshLocks(Workbench& bench) {
  State& state = bench.state();
  if (!state.transaction) return;
  std::map<ObjectId, HeldLock> locks;
  bench.server().forEach(bench.transaction(*state.transaction) / "locks", [&](const Json& lock) {
    HeldLock& held = locks[objectFrom(lock.at("object"))];
    const auto mode = parseName<Mode>(textOf(lock, "mode"));
    if (const auto region = regionFrom(lock)) {
      if (mode) held.regions.push_back({*region, *mode, permitsFrom(lock.at("permits"))});
    } else {
      held = {mode, permitsFrom(lock.at("permits")), lock.contains("released"), std::move(held.regions)};
    }
  });
  // An ended transaction holds nothing either, but its work was not checked in for that.
  settle(bench);
  if (!state.transaction) return;
  std::erase_if(state.deleted, [&](const auto& deletion) { return !locks.contains(deletion.first); });
  for (auto& [object, entry] : state.entries) {
    const auto held = locks.find(object);
    recordLock(bench.folder(), entry, held == locks.end() ? HeldLock{} : held->second);
  }
  bench.folder().save();
}

}  // namespace tranca::client
