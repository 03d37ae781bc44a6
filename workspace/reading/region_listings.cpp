#include "tranca/workspace/reading/region_listings.hpp"

#include <set>

namespace tranca::workspace {

std::vector<Hold> regionHoldsIn(Holders& holders, const std::vector<ObjectId>& datasets,
                                const std::function<bool(TransactionId)>& wanted) {
  constexpr std::size_t changesListed = 1000;
  std::vector<Hold> holds;
  for (const ObjectId object : datasets) {
    for (const TransactionId holder : holders.regions().holdersIn(object)) {
      if (!wanted(holder)) continue;
      const bool whole = std::ranges::any_of(holders.on(object), [&](const Hold& hold) {
        return hold.terms.holder == holder && hold.terms.mode == Mode::derive;
      });
      for (Hold& hold : holders.regions().heldBy(holder, object, whole ? 0 : changesListed)) {
        if (!whole || hold.terms.basis == Basis::checkout) holds.push_back(std::move(hold));
      }
    }
  }
  return holds;
}

std::vector<ObjectId> datasetsAround(Store& store, const std::vector<TransactionId>& holders) {
  std::set<ObjectId> datasets;
  for (const TransactionId holder : holders) {
    for (const ObjectId object : store.regionLocks.objectsOf(holder)) datasets.insert(object);
    for (const Changeset& own : store.changesets.pendingIn(workspaceOf(holder))) datasets.insert(own.object);
    // What a borrower changes, the lender holds.
    for (const Loan& loan : store.loans.givenBy(holder)) {
      for (const Changeset& lent : store.changesets.pendingIn(workspaceOf(loan.borrower)))
        datasets.insert(lent.object);
    }
  }
  return {datasets.begin(), datasets.end()};
}

}  // namespace tranca::workspace
