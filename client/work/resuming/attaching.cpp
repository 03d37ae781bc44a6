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

}  // namespace

void recordChanges(Workbench& bench) {
  State& state = bench.state();
  if (!state.transaction) return;
  std::set<ObjectId> changed;
  std::map<ObjectId, std::string> deleted;
  bench.server().forEach(bench.transaction(*state.transaction) / "changes", [&](const Json& change) {
    const RemoteVersion version = versionFrom(change);
    if (version.deleted) deleted[version.object] = version.path;
    changed.insert(version.object);
  });
  state.deleted = std::move(deleted);
  std::set<ObjectId> saved;
  for (auto& [object, entry] : state.entries) {
    if (entry.dataset && changed.contains(object)) markFeaturesSaved(bench.folder(), entry);
    if (entry.dataset && !changed.contains(object) && !entry.lent()) entry.dataset->featuresSaved = false;
    if (changed.contains(object) && entry.saved && entry.heldAs == HeldAs::own) saved.insert(object);
  }
  View parent(bench.server(), bench.workspace(workspaceOf(state.group)));
  for (const auto& [object, before] : parent.only(saved)) {
    Entry& entry = state.entries.at(object);
    entry.written = !before || before->content != entry.base.content;
    entry.checkedIn = before ? std::optional(Base{before->number, before->content}) : std::nullopt;
    entry.checkedInPath = before ? before->path : "";
  }
  bench.folder().save();
}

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
  if (const std::string heir = textOf(transaction, "joined_into"); !heir.empty()) {
    refuse(ErrorCode::notActive, "Transaction {} was joined into {}. Attach that one.", toString(id), heir);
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
  recordChanges(bench);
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
