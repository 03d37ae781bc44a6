#include "tranca/workspace/publishing/sideways.hpp"

#include "tranca/workspace/cooperation/overlays.hpp"
#include "tranca/workspace/publishing/wholeness.hpp"

namespace tranca::workspace {
namespace {

/// X5: what a borrower wrote will come back into the lender's view.
void testBorrowedWrites(Wholeness& wholeness, Store& store, TransactionId lender) {
  for (const Loan& loan : store.loans.givenBy(lender)) {
    for (const LentObject& lent : loan.objects) {
      if (!lent.regions.empty()) continue;
      const Head overlay = overlayOf(store, loan.borrower, lent.version.object).value();
      if (overlay.counts) wholeness.testNewest(store.versions.get(overlay.version));
    }
  }
}

}  // namespace

std::set<ObjectId> lackedByTaker(const View& taker, const std::vector<ObjectId>& changed,
                                 const std::vector<VersionId>& moved) {
  Wholeness wholeness(taker, Pending::counted);
  for (const VersionId version : moved) wholeness.testVersion(version);
  for (const ObjectId object : changed) {
    wholeness.testCurrent(object);
    wholeness.testUsers(object);
  }
  return wholeness.culprits();
}

std::set<ObjectId> brokenForLoser(Hierarchy& hierarchy, TransactionId loser,
                                  const std::vector<ObjectId>& changed) {
  Store& store = hierarchy.store();
  for (const TransactionId id : store.transactions.activeFamily(loser)) {
    Wholeness wholeness(hierarchy.view(id), Pending::ignored);
    for (const ObjectId object : changed) {
      wholeness.testCurrent(object);
      wholeness.testUsers(object);
      // The view gets back the versions that it had removed.
      for (const auto& removal : store.versions.removals(object)) wholeness.testVersion(removal.version);
    }
    testBorrowedWrites(wholeness, store, id);
    if (!wholeness.culprits().empty()) return wholeness.culprits();
  }
  return {};
}

}  // namespace tranca::workspace
