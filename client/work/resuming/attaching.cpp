#include "tranca/client/work/resuming/attaching.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/gis/working/saving/sending.hpp"

namespace tranca::client {
namespace {

/// A limited folder must show all that its transaction holds.
void widenToHeldFiles(Workbench& bench, const Route& transaction) {
  State& state = bench.state();
  if (state.onlyObjects.empty() && state.onlyFolders.empty()) return;
  bench.server().forEach(transaction / "locks", [&](const Json& lock) {
    state.onlyObjects.push_back(objectFrom(lock.at("object")));
  });
}

/// Records what the folder would know had it saved the changes itself: above all what an abort goes back to.
void recordChanges(Workbench& bench, const Route& transaction) {
  State& state = bench.state();
  std::set<ObjectId> changed;
  bench.server().forEach(transaction / "changes", [&](const Json& change) {
    const RemoteVersion version = versionFrom(change);
    if (version.deleted) state.deleted[version.object] = version.path;
    const auto entry = state.entries.find(version.object);
    if (entry != state.entries.end() && entry->second.dataset)
      markFeaturesSaved(bench.folder(), entry->second);
    if (entry != state.entries.end() && entry->second.saved && entry->second.heldAs == HeldAs::own)
      changed.insert(version.object);
  });
  View parent(bench.server(), bench.workspace(workspaceOf(state.group)));
  for (const auto& [object, before] : parent.only(changed)) {
    Entry& entry = state.entries.at(object);
    entry.written = !before || before->content != entry.base.content;
    if (!before) continue;
    entry.checkedIn = Base{before->number, before->content};
    entry.checkedInPath = before->path;
  }
  bench.folder().save();
}

}  // namespace

Json attachableTransaction(Server& server, const Route& project, TransactionId id) {
  Json transaction = server.get(project / "transactions" / id);
  const std::string user = textOf(server.get(api() / "me"), "name");
  if (transaction.at("owner") != user) {
    refuse(ErrorCode::forbidden, "Transaction {} is {}'s. 'tranca transactions --owner {}' lists yours.",
           toString(id), textOf(transaction, "owner"), shellWord(user));
  }
  if (transaction.at("kind") != "user") {
    refuse(ErrorCode::wrongKind,
           "{} is a {} transaction, and a folder works in a user transaction. 'tranca begin' starts one.",
           toString(id), textOf(transaction, "kind"));
  }
  if (transaction.at("state") != "active") {
    refuse(ErrorCode::notActive,
           "Transaction {0} is {1}. 'tranca recover --from {0}' lists what it discarded.", toString(id),
           textOf(transaction, "state"));
  }
  return transaction;
}

Updated attach(Workbench& bench, const Json& transaction) {
  State& state = bench.state();
  const TransactionId id = transactionFrom(transaction.at("id"));
  widenToHeldFiles(bench, bench.transaction(id));
  if (state.transaction != id)
    state.seenEvents = EventSeq{bench.server().get(bench.project()).value("seq", state.seenEvents.value)};
  state.transaction = id;
  state.group = parentFrom(transaction);
  state.interrupted.reset();
  bench.folder().save();
  Updated updated = updateFolder(bench);
  recordChanges(bench, bench.transaction(id));
  return updated;
}

void noteAttachable(Workbench& bench) {
  const Route active = (bench.project() / "transactions").with("state", "active");
  bench.server().forEach(active.with("owner", bench.userName()), [](const Json& own) {
    if (own.at("kind") != "user") return;
    note(
        "Your transaction {} is active in another folder. If that one is lost, run 'tranca attach {}' in "
        "this one.",
        titled(own), toString(transactionFrom(own.at("id"))));
  });
}

}  // namespace tranca::client
