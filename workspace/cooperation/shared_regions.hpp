#pragma once

#include "tranca/model/transaction.hpp"
#include "tranca/workspace/gis/footprint.hpp"
#include "tranca/workspace/orders.hpp"

namespace tranca::workspace {

struct Context;

// G8: what a copy, a loan and a grant do inside a dataset. A copy or loan is a changeset that overlays its
// workspace's view. It starts with a snapshot of the features that the holder has changed in its regions, and
// takes the writes that meet those regions. No regions at all stand for the whole dataset.

void overlayRegions(Context& context, TransactionId requester, TransactionId holder, ObjectId dataset,
                    const std::vector<Region>& regions, std::optional<LoanId> loan);
/// X4: the copies that have anything in common with the regions. Returns whether there were any.
bool discardCopiedRegions(Context& context, TransactionId transaction, ObjectId dataset,
                          const std::vector<Region>& regions = {});

void returnRegions(Context& context, const Loan& loan, Changes changes);
/// What the borrower has becomes a copy.
void expireRegions(Context& context, const Loan& loan);
/// Throws `on_loan` if a part of the dataset is lent, by `lender` if one is named.
void requireNoRegionOnLoan(Context& context, ObjectId dataset,
                           std::optional<TransactionId> lender = std::nullopt);

/// X7: moves the locks and changes that `losers` have in the regions to the requester. Throws `lock_conflict`
/// if someone is left in their way.
void grantRegions(Context& context, TransactionId requester, const std::vector<TransactionId>& losers,
                  ObjectId dataset, const std::vector<Region>& regions);

}  // namespace tranca::workspace
