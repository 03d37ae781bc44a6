#include "tranca/workspace/cooperation/overlays.hpp"

#include "tranca/workspace/cooperation/loans.hpp"
#include "tranca/workspace/cooperation/shared_regions.hpp"

namespace tranca::workspace {
namespace {

void requireArrivalResolves(Context& context, const View& shown, TransactionId holder,
                            const Version& arrived) {
  for (const Component& component : arrived.state.components) {
    const auto part = shown.resolve(component);
    if (part && !part->deleted) continue;
    refuse(ErrorCode::dependency, {.objects = {component.object}},
           "'{}' uses a version of '{}' that you cannot see. Ask for the whole tree, or wait until that part "
           "is checked in.",
           arrived.state.path.text(), context.holders.pathOf(component.object, holder));
  }
}

}  // namespace

std::optional<Head> overlayOf(Store& store, TransactionId transaction, ObjectId object) {
  for (Head& head : store.heads.of(object)) {
    if (head.heldAs != HeldAs::own && head.workspace == workspaceOf(transaction)) return std::move(head);
  }
  return std::nullopt;
}

bool isOwnedByOverlay(Store& store, const Head& overlay) {
  return store.versions.placement(overlay.version)->heldAs != HeldAs::own;
}

void putOverlay(Store& store, const Version& version, WorkspaceId workspace, std::optional<LoanId> loan,
                Written written) {
  Head head = Head::of(version, workspace);
  head.heldAs = loan ? HeldAs::loan : HeldAs::copy;
  head.loan = loan;
  head.counts = written == Written::yes;
  store.heads.put(head);
}

void discardOverlay(Context& context, const Head& overlay) {
  if (isOwnedByOverlay(context.store, overlay)) context.store.versions.discard(overlay.version, context.now);
  context.store.heads.erase(overlay);
}

bool discardCopy(Context& context, TransactionId transaction, ObjectId object) {
  const bool hadRegions = discardCopiedRegions(context, transaction, object);
  const auto overlay = overlayOf(context.store, transaction, object);
  if (!overlay || overlay->heldAs != HeldAs::copy) return hadRegions;
  discardOverlay(context, *overlay);
  return true;
}

void overlayOffer(Context& context, TransactionId requester, const Offer& offer, std::optional<LoanId> loan) {
  if (!offer.regions().empty()) {
    const ObjectId dataset = offer.objects().front();
    if (overlayOf(context.store, requester, dataset)) discardCopy(context, requester, dataset);
    return overlayRegions(context, requester, offer.holder(), dataset, offer.regions(), loan);
  }
  const WorkspaceId workspace = workspaceOf(requester);
  std::vector<Version> arrived;
  for (const ObjectId object : offer.objects()) {
    discardCopy(context, requester, object);
    if (overlayOf(context.store, requester, object)) requireNotOnLoan(context, object);
    Version& version = arrived.emplace_back(context.hierarchy.view(offer.holder()).current(object));
    if (!version.sealed) {
      version.id = context.store.versions.nextVersion(object);
      version.workspace = workspace;
      version.heldAs = loan ? HeldAs::loan : HeldAs::copy;
      context.store.versions.insert(version);
    }
    putOverlay(context.store, version, workspace, loan, Written::no);
    if (version.state.dataset) overlayRegions(context, requester, offer.holder(), object, {}, loan);
  }
  const View shown(context.store, workspace, View::Overlays::shown);
  for (const Version& version : arrived) requireArrivalResolves(context, shown, offer.holder(), version);
}

Handover takeCopy(Context& context, TransactionId requester, const Target& target) {
  const Offer offer(context, requester, target, Permit::copy);
  offer.requirePermitted();
  overlayOffer(context, requester, offer, std::nullopt);
  offer.log(EventType::copy);
  return {offer.holder(), offer.objects(), offer.regions()};
}

}  // namespace tranca::workspace
