#include "tranca/workspace/undoing/states.hpp"

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/locks/check_out.hpp"
#include "tranca/workspace/publishing/changes.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/transaction.hpp"
#include "tranca/workspace/writing/integrity.hpp"

namespace tranca::workspace {
namespace {

void lockAllOf(Context& context, const Transaction& transaction, const Goals& goals) {
  const View& view = context.hierarchy.view(transaction.record().id);
  std::vector<Item> items;
  for (const auto& [object, state] : goals) {
    requireNotOnLoan(context, object);
    if (view.head(object).value().deleted()) {
      lockDeleted(context, transaction, view.last(object).value());
    } else {
      items.push_back({object, Mode::derive, Scope::self});
    }
  }
  if (!items.empty()) checkOutNow(context, transaction, items);
}

/// The version to build on. A draft is discarded (T9), where an ordinary write would overwrite it.
Version setDraftAside(Context& context, const View& view, const Version& current) {
  if (current.sealed || current.deleted) return current;
  const auto older = view.history(current.id, versioning::Direction::older, 1);
  if (older.empty()) return current;
  context.store.versions.discard(current.id, context.now);
  return context.store.versions.get(older.front());
}

void writeState(Context& context, const TransactionRecord& writer, const Version& current,
                const std::optional<State>& state) {
  const View& view = context.hierarchy.view(writer.id);
  const ObjectId object = current.id.object;
  Version version = setDraftAside(context, view, current);
  const auto above = View(context.store, workspaceOf(writer.parent)).head(object);
  // To take back only what the workspace itself did needs no new version.
  const bool reusable = version.state == state && view.holds(version.id) && !(above && above->deleted());
  if (state && !reusable) {
    version = {.id = context.store.versions.nextVersion(object),
               .workspace = writer.workspace(),
               .state = *state,
               .author = writer.owner,
               .created = context.now,
               .transaction = writer.id};
    context.store.versions.insert(version);
  }
  version.deleted = !state;
  context.store.heads.put(Head::of(version, writer.workspace()));
  dropHeadIfUnchanged(context, writer, object);
}

}  // namespace

std::optional<State> liveStateOf(const std::optional<Version>& version) {
  if (!version || version->deleted) return std::nullopt;
  return version->state;
}

void restoreStates(Context& context, const Transaction& transaction, Goals goals) {
  const View& view = context.hierarchy.view(transaction.record().id);
  std::erase_if(goals, [&](const auto& goal) { return liveStateOf(view.last(goal.first)) == goal.second; });
  lockAllOf(context, transaction, goals);
  std::map<ObjectId, Version> replaced;
  for (const auto& [object, state] : goals)
    writeState(context, transaction.record(), replaced[object] = view.last(object).value(), state);
  for (const auto& [object, state] : goals) {
    const Version& before = replaced.at(object);
    if (!state) {
      requireUnused(context, view, before);
      continue;
    }
    requireFreePath(context, view, object, state->path);
    requireReferences(context, view, object, *state,
                      before.deleted ? std::vector<Component>{} : before.state.components);
  }
}

}  // namespace tranca::workspace
