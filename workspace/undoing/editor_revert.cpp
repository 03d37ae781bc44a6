// The Editor's reverts: U2, U3.
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/transaction.hpp"
#include "tranca/workspace/undoing/commit_reversal.hpp"
#include "tranca/workspace/undoing/layers.hpp"
#include "tranca/workspace/writing/editor.hpp"

namespace tranca::workspace {
namespace {

Version versionToRestore(const View& view, VersionId id) {
  const auto last = view.last(id.object);
  if (!last) refuseUnknown(view, id.object);
  if (!view.holds(id)) {
    refuse(ErrorCode::notFound, "'{}' has no version {} here. List its versions to find the number.",
           last->state.path.text(), id.number.value);
  }
  Version version = view.store().versions.get(id);
  if (!version.state.dataset || version.commit) return version;
  refuse(ErrorCode::dependency, {.objects = {id.object}},
         "'{}' is a dataset, whose features have a version only in public. Restore a public one, or roll "
         "back to a "
         "savepoint.",
         version.state.path.text());
}

Event& logRevert(Context& context, TransactionId transaction, const std::vector<ObjectId>& objects) {
  Event& event = context.log(EventType::revert, transaction, objects, transaction);
  event.secret = true;
  event.confidants = {workspaceOf(transaction)};
  return event;
}

}  // namespace

Version Editor::restore(VersionId version, const Precondition& precondition) {
  const ObjectId object = version.object;
  const Version old = versionToRestore(beneath_, version);
  if (const Head shown = shown_.head(object).value(); shown.heldAs != HeldAs::own) {
    refuse(ErrorCode::dependency, {.objects = {object}},
           "'{}' is held as a {}, which has no history. Give it up first.", old.state.path.text(),
           nameOf(shown.heldAs));
  } else if (!shown.deleted()) {
    current(object, precondition);
  }
  restoreStates(context_, transaction_, {{object, old.state}});
  for (const LayerRecord& layer : context_.store.layers.of(object))
    restoreLayer(context_, transaction_, {View(context_.store, old.commit.value()), layer});
  logRevert(context_, transaction_.record().id, {object}).facts["version"] =
      std::to_string(version.number.value);
  return shown_.withNeighbours(shown_.current(object));
}

std::vector<Version> Editor::undo(CommitNumber commit) {
  const TransactionId writer = transaction_.record().id;
  CommitReversal reversal(context_, transaction_, commit);
  if (const std::vector<ObjectId> stale(reversal.stale().begin(), reversal.stale().end()); !stale.empty()) {
    refuse(ErrorCode::staleVersion, {.objects = stale},
           "What commit {} did has been changed since, in {}. Undo the later changes first, or restore "
           "single versions.",
           commit.value, context_.holders.listPaths(stale, writer));
  }
  const auto objects = reversal.apply();
  logRevert(context_, writer, objects).commit = commit;
  std::vector<Version> versions;
  versions.reserve(objects.size());
  for (const ObjectId object : objects)
    versions.push_back(beneath_.withNeighbours(beneath_.last(object).value()));
  return versions;
}

}  // namespace tranca::workspace
