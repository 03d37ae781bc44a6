// Copies and loans of regions: G8.

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/cooperation/shared_regions.hpp"
#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {
namespace {

/// Whether a write in `share` could land in the overlay.
bool intrudes(const View& view, const Changeset& overlay, const Share& share) {
  if (overlay.layer != share.layer().id) return false;
  if (std::ranges::any_of(overlay.regions,
                          [&](const Region& region) { return share.overlaps(region, view); }))
    return true;
  return std::ranges::any_of(view.store().features.rowsIn(overlay), [&](const FeatureRow& row) {
    return share.takes(row.id, view) || share.takes(row.id, view.store().features.geometryOf(row.row));
  });
}

/// The holder's rows in `share` that the requester does not see.
std::vector<FeatureRow> unseenRows(const LayerView& holder, const LayerView& requester, const Share& share) {
  std::set<FeatureId> ids;
  for (const Changeset& changeset : holder.unpublished()) {
    if (requester.shows(changeset)) continue;
    for (const FeatureRow& row : holder.view().store().features.rowsIn(changeset)) ids.insert(row.id);
  }
  std::vector<FeatureRow> rows;
  for (const FeatureId id : ids) {
    if (share.takes(id, requester.view())) rows.push_back(holder.current(id).value());
  }
  return rows;
}

void snapshot(Store& store, Changeset overlay, const LayerView& holder, const LayerView& requester,
              const Share& share) {
  overlay.began = overlay.revised = nextRevision(store, overlay.layer);
  overlay.regions = share.regions();
  overlay.changeset = store.changesets.insert(overlay);
  if (holder.schemaId() != requester.schemaId())
    store.layers.insertSchema(overlay.layer, overlay.changeset, overlay.began,
                              holder.exists() ? holder.schema().get() : nullptr);
  for (FeatureRow row : unseenRows(holder, requester, share)) {
    // A number of its own, since the holder may go on writing under the old one.
    row.number = VersionNumber{store.features.lastNumber(overlay.layer, row.id).value + 1};
    row.changeset = overlay.changeset;
    row.revision = overlay.began;
    for (const FeatureRow& older : Footprint(store, overlay.layer, row.id).rows())
      row.reach = around(row.reach, older.reach);
    store.features.insertLike(overlay.layer, row, row.row);
    overlay.extent = around(overlay.extent, row.reach);
  }
  store.changesets.update(overlay);
}

std::vector<Changeset> overlaysOf(Context& context, const Loan& loan) {
  auto changesets = context.store.changesets.pendingIn(workspaceOf(loan.borrower));
  std::erase_if(changesets, [&](const Changeset& changeset) { return changeset.loan != loan.id; });
  return changesets;
}

/// X5: discards the drafts that the lender wrote, during the loan, of the features in `returned`.
void discardOverwritten(Context& context, const LayerView& lender, const Changeset& overlay,
                        const std::vector<FeatureRow>& returned) {
  std::vector<FeatureRow> drafts;
  for (const FeatureRow& row : returned) {
    const auto own = lender.current(row.id);
    if (own && !own->sealed && own->revision > overlay.began) drafts.push_back(*own);
  }
  if (drafts.empty()) return;
  Changeset open = context.store.changesets.find(drafts.front().changeset).value();
  context.store.changesets.discard(splitOff(context.store, open, drafts).changeset, context.now);
}

/// Makes what the borrower wrote the lender's newest state.
void adoptRows(Context& context, const Loan& loan, Changeset& overlay) {
  Store& store = context.store;
  auto rows = store.features.rowsIn(overlay);
  std::erase_if(rows, [&](const FeatureRow& row) { return row.revision <= overlay.began; });
  if (rows.empty() && !store.layers.hasSchemas(overlay.changeset, overlay.began)) return;
  const LayerView lender(context.hierarchy.view(loan.lender), store.layers.get(overlay.layer));
  discardOverwritten(context, lender, overlay, rows);
  for (FeatureRow& row : rows) {
    if (const auto own = lender.current(row.id); own && own->number > row.number)
      row.number = VersionNumber{store.features.lastNumber(overlay.layer, row.id).value + 1};
  }
  Changeset returned = splitOff(store, overlay, rows);
  static_cast<Berth&>(returned) = {
      .changeset = returned.changeset, .workspace = workspaceOf(loan.lender), .sealed = true};
  returned.loan.reset();
  store.changesets.update(returned);
  store.layers.moveSchemas(overlay.changeset, overlay.began, returned.changeset);
}

}  // namespace

void overlayRegions(Context& context, TransactionId requester, TransactionId holder, ObjectId dataset,
                    const std::vector<Region>& regions, std::optional<LoanId> loan) {
  const View& view = context.hierarchy.view(requester);
  discardCopiedRegions(context, requester, dataset, regions);
  for (const Share& share : sharesOf(context.store, dataset, regions)) {
    for (const Changeset& other : context.store.changesets.pendingIn(view.workspace())) {
      if (other.loan && intrudes(view, other, share)) requireNoRegionOnLoan(context, dataset, other.lender);
    }
    const LayerView held(context.hierarchy.view(holder), share.layer());
    const LayerView seen(view, share.layer());
    if (!held.exists() && !seen.exists()) continue;
    Changeset overlay = blankChangeset(context, requester, share.layer());
    overlay.heldAs = loan ? HeldAs::loan : HeldAs::copy;
    overlay.loan = loan;
    if (loan) overlay.lender = holder;
    snapshot(context.store, std::move(overlay), held, seen, share);
  }
}

bool discardCopiedRegions(Context& context, TransactionId transaction, ObjectId dataset,
                          const std::vector<Region>& regions) {
  const View& view = context.hierarchy.view(transaction);
  bool any = false;
  for (const Changeset& overlay : context.store.changesets.pendingIn(view.workspace())) {
    if (overlay.heldAs != HeldAs::copy || overlay.object != dataset) continue;
    const auto isHit = [&](const Share& share) { return intrudes(view, overlay, share); };
    if (std::ranges::none_of(sharesOf(context.store, dataset, regions), isHit)) continue;
    context.store.changesets.discard(overlay.changeset, context.now);
    any = true;
  }
  return any;
}

void returnRegions(Context& context, const Loan& loan, Changes changes) {
  for (Changeset& overlay : overlaysOf(context, loan)) {
    if (changes == Changes::keep) adoptRows(context, loan, overlay);
    context.store.changesets.discard(overlay.changeset, context.now);
  }
}

void expireRegions(Context& context, const Loan& loan) {
  for (Changeset& overlay : overlaysOf(context, loan)) {
    overlay.heldAs = HeldAs::copy;
    overlay.loan.reset();
    overlay.lender.reset();
    context.store.changesets.update(overlay);
  }
}

void requireNoRegionOnLoan(Context& context, ObjectId dataset, std::optional<TransactionId> lender) {
  for (const Changeset& changeset : context.store.changesets.pendingOf(dataset)) {
    if (changeset.loan && (!lender || changeset.lender == lender))
      refuseOnLoan(context, *changeset.loan, dataset);
  }
}

}  // namespace tranca::workspace
