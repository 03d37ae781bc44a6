#include "tranca/workspace/undoing/compensation.hpp"

#include "tranca/workspace/locks/release.hpp"
#include "tranca/workspace/publishing/discard.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/transaction.hpp"
#include "tranca/workspace/undoing/commit_reversal.hpp"

namespace tranca::workspace {
namespace {

void dropUnfinishedStep(Context& context, const TransactionRecord& transaction) {
  withdrawReleases(context, transaction.id);
  discardWorkspace(context, transaction.workspace());
  for (const ObjectId object : context.locks.objectsOf(transaction.id)) {
    context.locks.erase(transaction.id, object, Basis::released);
    if (!context.hierarchy.view(transaction.id).head(object))
      context.locks.erase(transaction.id, object, Basis::checkout);
  }
  context.log(EventType::rollback, transaction.id);
}

/// Goes on past the objects that others have changed, so as to find all of them.
void undoSteps(Context& context, Transaction& transaction, std::set<ObjectId>& stale) {
  const TransactionId id = transaction.record().id;
  for (const CommitNumber commit : context.store.log.commitsOf(id)) {
    CommitReversal reversal(context, transaction, commit);
    stale.insert(reversal.stale().begin(), reversal.stale().end());
    reversal.apply();
    transaction.checkIn(
        {.message = fmt::format("Undo commit {}, since {} is aborted", commit.value, toString(id))});
  }
}

}  // namespace

void compensate(Context& context, Transaction& transaction) {
  const TransactionId id = transaction.record().id;
  dropUnfinishedStep(context, transaction.record());
  std::set<ObjectId> stale;
  try {
    undoSteps(context, transaction, stale);
  } catch (const Error& error) {
    if (error.code() == ErrorCode::reviewRequired && stale.empty()) {
      refuse(error.code(), error.facts(),
             "Undoing the steps of {} needs a review. Abort it plainly, then revert its commits and propose "
             "that.",
             toString(id));
    }
    // Otherwise it may only follow from what was left out.
    if (stale.empty() || error.code() == ErrorCode::storageFull || error.code() == ErrorCode::internal) throw;
  }
  if (stale.empty()) return;
  const std::vector<ObjectId> objects(stale.begin(), stale.end());
  refuse(ErrorCode::staleVersion, {.objects = objects},
         "Others have changed {} since {} checked in, so its steps cannot be undone. Revert their changes "
         "first, or "
         "abort without compensation.",
         context.holders.listPaths(objects, id), toString(id));
}

}  // namespace tranca::workspace
