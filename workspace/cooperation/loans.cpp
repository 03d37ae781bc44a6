#include "tranca/workspace/cooperation/loans.hpp"

#include <unordered_set>

#include "tranca/workspace/cooperation/overlays.hpp"
#include "tranca/workspace/cooperation/shared_regions.hpp"

namespace tranca::workspace {
namespace {

std::vector<ObjectId> objectsOfLoan(const Loan& loan) {
  std::vector<ObjectId> objects;
  objects.reserve(loan.objects.size());
  for (const LentObject& lent : loan.objects) objects.push_back(lent.version.object);
  return objects;
}

Event& logLoanEnd(Context& context, EventType type, const Loan& loan) {
  Event& event = context.log(type, loan.borrower, objectsOfLoan(loan), loan.lender);
  event.facts = {{"loan", toString(loan.id)}, {"holder", toString(loan.lender)}};
  return event;
}

/// Makes what the borrower wrote the lender's newest version, and returns that.
Version adopt(Context& context, const Loan& loan, const LentObject& lent, const Head& overlay) {
  auto& versions = context.store.versions;
  const View& lender = context.hierarchy.view(loan.lender);
  const Version own = lender.current(overlay.object());
  const bool writtenMeanwhile = own.id != lent.version || own.revision != lent.revision;
  if (writtenMeanwhile && !own.sealed) {
    versions.discard(own.id, context.now);
  } else {
    versions.seal(own.id);
  }

  Version returned = versions.get(overlay.version);
  if (!lender.history(returned.id, versioning::Direction::newer, 1).empty()) {
    // O2: the lender has sealed a later number meanwhile, and the newest version must have the highest.
    versions.discard(returned.id, context.now);
    returned.id = versions.nextVersion(overlay.object());
    versions.insert(returned);
  }
  versions.handOver(returned.id, lender.workspace(), HeldAs::own);
  context.store.heads.erase(overlay);
  context.store.heads.put(Head::of(returned, lender.workspace()));
  return returned;
}

}  // namespace

Loan takeLoan(Context& context, TransactionId borrower, const Target& target, Duration limit) {
  const Offer offer(context, borrower, target, Permit::lend);
  if (const auto lender = context.open(offer.holder()); !lender->lends()) {
    refuse(ErrorCode::wrongKind,
           "'{}' is held by {}, and a {} transaction does not lend. Ask for a copy or a grant.",
           context.holders.pathOf(target.object, offer.holder()), context.hierarchy.describe(offer.holder()),
           lender->record().kind);
  }
  offer.requireAvailable();
  offer.requirePermitted();

  Loan loan{
      .lender = offer.holder(), .borrower = borrower, .since = context.now, .expires = context.now + limit};
  for (const ObjectId object : offer.objects()) {
    const Version version = context.hierarchy.view(loan.lender).current(object);
    loan.objects.push_back({version.id, version.revision, version.state.path.text(), offer.regions()});
  }
  loan.id = context.store.loans.insert(loan);
  overlayOffer(context, borrower, offer, loan.id);
  auto& facts = offer.log(EventType::loan).facts;
  facts["loan"] = toString(loan.id);
  facts["expires"] = toString(loan.expires);
  return loan;
}

Loan returnableLoan(Context& context, TransactionId borrower, LoanId id) {
  auto loan = context.store.loans.find(id);
  if (!loan || loan->borrower != borrower) {
    refuse(ErrorCode::notFound, "Transaction {} has not taken a loan {}. List its loans to find the id.",
           toString(borrower), toString(id));
  }
  if (loan->state == LoanState::expired) {
    refuse(ErrorCode::loanExpired, {.objects = objectsOfLoan(*loan)},
           "Loan {} has ended, and what you had of it is now a copy. Keep your files, borrow again and write "
           "them back.",
           toString(id));
  }
  if (loan->state == LoanState::returned) {
    refuse(ErrorCode::notActive, "Loan {} was returned already. Borrow again to go on.", toString(id));
  }
  return std::move(*loan);
}

Loan returnLoan(Context& context, Loan loan, Changes changes) {
  std::vector<MovedVersion> adopted;
  returnRegions(context, loan, changes);
  for (const LentObject& lent : loan.objects) {
    if (!lent.regions.empty()) continue;
    const Head overlay = overlayOf(context.store, loan.borrower, lent.version.object).value();
    if (changes == Changes::keep && overlay.counts) {
      const Version version = adopt(context, loan, lent, overlay);
      adopted.push_back({version.id, version.state.path.text()});
    } else {
      discardOverlay(context, overlay);
    }
  }
  loan.state = LoanState::returned;
  context.store.loans.setState(loan.id, loan.state);
  Event& event = logLoanEnd(context, EventType::loanReturn, loan);
  event.versions = std::move(adopted);
  event.confidants = {workspaceOf(loan.lender), workspaceOf(loan.borrower)};
  return loan;
}

void expireLoan(Context& context, const Loan& loan) {
  Store& store = context.store;
  expireRegions(context, loan);
  for (const LentObject& lent : loan.objects) {
    if (!lent.regions.empty()) continue;
    const Head overlay = overlayOf(store, loan.borrower, lent.version.object).value();
    if (isOwnedByOverlay(store, overlay))
      store.versions.handOver(overlay.version, overlay.workspace, HeldAs::copy);
    store.heads.erase(overlay);
    putOverlay(store, store.versions.get(overlay.version), overlay.workspace, std::nullopt, Written::no);
  }
  store.loans.setState(loan.id, LoanState::expired);
  logLoanEnd(context, EventType::loanExpired, loan);
}

void requireNotOnLoan(Context& context, ObjectId object) {
  for (const Head& head : context.store.heads.of(object)) {
    if (head.loan) refuseOnLoan(context, *head.loan, object);
  }
  requireNoRegionOnLoan(context, object);
}

void refuseOnLoan(Context& context, LoanId id, ObjectId object) {
  const Loan loan = context.store.loans.find(id).value();
  refuse(ErrorCode::onLoan, {.objects = {object}, .transactions = {loan.borrower}},
         "{}'{}' is lent to {} until {}. Wait until it is returned.",
         loan.objects.front().regions.empty() ? "" : "A part of ",
         context.holders.pathOf(object, loan.lender), context.hierarchy.describe(loan.borrower),
         toString(loan.expires));
}

void requireNotLent(Context& context, TransactionId lender, const std::vector<ObjectId>& objects,
                    std::string_view deed) {
  if (objects.empty()) return;
  for (Loan& loan : context.store.loans.givenBy(lender)) {
    const std::unordered_set<ObjectId> asked(objects.begin(), objects.end());
    std::erase_if(loan.objects, [&](const LentObject& lent) { return !asked.contains(lent.version.object); });
    if (!loan.objects.empty()) refuseOutstanding(context, loan, deed);
  }
}

void refuseOutstanding(Context& context, const Loan& loan, std::string_view deed) {
  refuse(ErrorCode::loanOutstanding, {.objects = objectsOfLoan(loan), .transactions = {loan.borrower}},
         "'{}' is lent to {} until {}, so you cannot {} yet. Ask for its return, or wait until then.",
         loan.objects.front().path, context.hierarchy.describe(loan.borrower), toString(loan.expires), deed);
}

}  // namespace tranca::workspace
